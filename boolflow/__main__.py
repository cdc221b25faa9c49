from boolflow.cli import main

main(prog_name="boolflow")
