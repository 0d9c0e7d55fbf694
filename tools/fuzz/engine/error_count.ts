/** Counts the errors that the engine logs, apart from warnings. */
export class _ErrorCount extends Logger {
  count: int = 0;

  _log_error(
    _function: string,
    _file: string,
    _line: int,
    _code: string,
    _rationale: string,
    _editor_notify: boolean,
    error_type: int,
    _script_backtraces: ScriptBacktrace[],
  ): void {
    if (error_type !== Logger.ERROR_TYPE_WARNING) this.count += 1;
  }
}
