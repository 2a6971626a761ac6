@echo off
rem The command line. Add this folder to the PATH.
"%~dp0..\OrderDir.exe" --command-line --disable-gpu --log-level=3 -- %*
