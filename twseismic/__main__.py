from twseismic.cli import main

main()
