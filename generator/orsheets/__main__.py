from orsheets.cli.main import main

main()
