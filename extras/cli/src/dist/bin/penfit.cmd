@echo off
rem Starts Penfit on Java 17 or later. JAVA_HOME chooses the Java, and JAVA_OPTS its options.
setlocal DisableDelayedExpansion

set "PENFIT_JAVA=java.exe"
if defined JAVA_HOME set "PENFIT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%PENFIT_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo penfit: Java 17 or later is needed, and "%PENFIT_JAVA%" was not found. 1>&2
exit /b 1

:run
"%PENFIT_JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData -Xlog:disable %JAVA_OPTS% -jar "%~dp0..\penfit-cli.jar" %*
exit /b %ERRORLEVEL%
