"""Sheet files, class lists, manifests, the build and marking."""
