from dashapp.cli import main

main(prog_name="aois")
