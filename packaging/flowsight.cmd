@echo off
rem Starts flowsight on Windows. It makes no class-data archive.
setlocal DisableDelayedExpansion
set "FLOWSIGHT_HOME=%~dp0.."
set "FLOWSIGHT_JAVA="
if exist "%FLOWSIGHT_HOME%\runtime\bin\java.exe" set "FLOWSIGHT_JAVA=%FLOWSIGHT_HOME%\runtime\bin\java.exe"
if not defined FLOWSIGHT_JAVA if defined JAVA_HOME if exist "%JAVA_HOME%\bin\java.exe" set "FLOWSIGHT_JAVA=%JAVA_HOME%\bin\java.exe"
rem PATH alone is searched: a bare "java" would also try the current folder.
if not defined FLOWSIGHT_JAVA for %%J in (java.exe) do set "FLOWSIGHT_JAVA=%%~$PATH:J"
if not defined FLOWSIGHT_JAVA (
  echo flowsight: needs Java 17 or later, and there is none in JAVA_HOME or on PATH 1>&2
  exit /b 2
)
set "FLOWSIGHT_HEAP="
if "%~1"=="lsp" set "FLOWSIGHT_HEAP=-Xms64m -Xmn24m"
"%FLOWSIGHT_JAVA%" %FLOWSIGHT_HEAP% -Xlog:disable -Xlog:all=warning:stderr -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss8m %FLOWSIGHT_JAVA_OPTS% -cp "%FLOWSIGHT_HOME%\lib\flowsight.jar" dev.flowsight.cli.Main %*
exit /b %ERRORLEVEL%
