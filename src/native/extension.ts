/**
 * Loads a GDExtension when it is first needed. Its file has a suffix that Godot does not scan for: a scanned one logs
 * errors on every platform with no library, and crashes a project's first headless import.
 */
export class _Extension extends RefCounted {
  _mutex: Mutex = new Mutex();
  _has_tried: boolean = false;
  _is_asked_for: boolean = false;
  // What the last try gave.
  _problem: string = '';

  /** The library that an extension's file lists for a platform with these feature tags, or an empty string. */
  static find_library(path: string, has_feature: Callable): string {
    const file: ConfigFile = new ConfigFile();
    if (file.load(path) !== Error.OK) return '';
    for (const key of file.get_section_keys('libraries')) {
      let fits: boolean = true;
      for (const tag of key.split('.')) if (!has_feature.call(tag)) fits = false;
      if (fits) return path.get_base_dir().path_join(str(file.get_value('libraries', key)));
    }
    return '';
  }

  /** Returns why `load_library` failed, or an empty string, as that does. Call it from any thread. Only the main one retries. */
  ensure_loaded(load_library: Callable, retries: boolean): string {
    if (Thread.is_main_thread()) return this._try(load_library, retries);
    if (!this._is_settled()) this._wait_for_main_thread(load_library);
    return this._try(load_library, false);
  }

  /** For an object that may be handed to a thread, which then need not wait for the main one. */
  prepare(load_library: Callable): void {
    if (Thread.is_main_thread()) this._try(load_library, false);
  }

  _is_settled(): boolean {
    this._mutex.lock();
    const has_tried: boolean = this._has_tried;
    this._mutex.unlock();
    return has_tried;
  }

  /**
   * Loading changes tables that the main thread reads with no lock, so it should do the loading. One that runs no frame
   * for this long is taken to be waiting for the caller: it reads nothing then, and would never answer.
   */
  _wait_for_main_thread(load_library: Callable): void {
    const tree: SceneTree | null = gd.as(Engine.get_main_loop(), SceneTree);
    if (tree === null) return;
    // Not a deferred call, which a thread that loads resources would get back itself.
    this._mutex.lock();
    if (!this._is_asked_for) tree.process_frame.connect(this.prepare.bind(load_library), GodotObject.CONNECT_ONE_SHOT);
    this._is_asked_for = true;
    this._mutex.unlock();
    const deadline: int = Time.get_ticks_msec() + _Extension.PATIENCE_MSEC;
    while (!this._is_settled() && Time.get_ticks_msec() < deadline) OS.delay_msec(1);
  }

  _try(load_library: Callable, retries: boolean): string {
    this._mutex.lock();
    if (!this._has_tried || (retries && this._problem !== '')) this._problem = load_library.call() as string;
    this._has_tried = true;
    const problem: string = this._problem;
    this._mutex.unlock();
    return problem;
  }
}

export namespace _Extension {
  export const PATIENCE_MSEC: int = 2000;
}
