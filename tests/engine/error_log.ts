/** Collects the errors and warnings that the engine logs, on any thread. */
@tool
export class _ErrorLog extends Logger {
  _messages: string[] = [];
  _mutex: Mutex = new Mutex();

  _log_error(
    _function: string,
    file: string,
    line: int,
    code: string,
    rationale: string,
    _notify: boolean,
    _type: int,
    _traces: ScriptBacktrace[],
  ): void {
    const is_pushed: boolean = file.ends_with('variant_utility.cpp');
    this._mutex.lock();
    this._messages.append(is_pushed ? code : `${code} ${rationale} (${file}:${line})`);
    this._mutex.unlock();
  }

  take(): string[] {
    this._mutex.lock();
    const taken: string[] = this._messages;
    this._messages = [];
    this._mutex.unlock();
    return taken;
  }
}
