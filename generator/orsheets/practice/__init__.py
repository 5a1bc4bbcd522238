"""The practice site. Flask routes and lays out pages; all the mathematics runs in workers that can be killed."""
