/**
 * Loads the kernel's GDExtension when a bake first needs it. Its file has a suffix that Godot does not scan for:
 * a scanned one logs errors on every platform with no library, and crashes a project's first headless import.
 */
export class _KernelLibrary extends RefCounted {
  static _mutex: Mutex = new Mutex();
  static _has_tried: boolean = false;
  // What the last try gave.
  static _problem: string = '';

  /** Returns why the kernel cannot run here, or an empty string. Call it from any thread. */
  static ensure_loaded(): string {
    // Only the main thread tries again after a failure, which the user may have mended.
    if (Thread.is_main_thread()) return _KernelLibrary._try(true);
    if (!_KernelLibrary._is_settled()) _KernelLibrary._wait_for_main_thread();
    return _KernelLibrary._try(false);
  }

  /** For an object that may be handed to a thread, which then need not wait for the main one. */
  static prepare(): void {
    if (Thread.is_main_thread()) _KernelLibrary._try(false);
  }

  /** The library for a platform with these feature tags, or an empty string. */
  static find_library(has_feature: Callable): string {
    const file: ConfigFile = new ConfigFile();
    if (file.load(_KernelLibrary.EXTENSION) !== Error.OK) return '';
    for (const key of file.get_section_keys('libraries')) {
      let fits: boolean = true;
      for (const tag of key.split('.')) if (!has_feature.call(tag)) fits = false;
      if (fits) {
        return _KernelLibrary.EXTENSION.get_base_dir().path_join(str(file.get_value('libraries', key)));
      }
    }
    return '';
  }

  /** Returns the answer's sections, each of the type that `get_type` gives its index, or a String that says why there are none. */
  static run(request: unknown[], get_type: Callable): unknown {
    return ClassDB.class_call_static(_KernelLibrary.CLASS, 'run', request, get_type);
  }

  static _is_settled(): boolean {
    _KernelLibrary._mutex.lock();
    const has_tried: boolean = _KernelLibrary._has_tried;
    _KernelLibrary._mutex.unlock();
    return has_tried;
  }

  /**
   * Loading changes tables that the main thread reads with no lock, so it should do the loading. One that runs no frame
   * for this long is taken to be waiting for the caller: it reads nothing then, and would never answer.
   */
  static _wait_for_main_thread(): void {
    const tree: SceneTree | null = gd.as(Engine.get_main_loop(), SceneTree);
    if (tree === null) return;
    // Not a deferred call, which a thread that loads resources would get back itself.
    _KernelLibrary._mutex.lock();
    if (!tree.process_frame.is_connected(_KernelLibrary.prepare))
      tree.process_frame.connect(_KernelLibrary.prepare, GodotObject.CONNECT_ONE_SHOT);
    _KernelLibrary._mutex.unlock();
    const deadline: int = Time.get_ticks_msec() + _KernelLibrary.PATIENCE_MSEC;
    while (!_KernelLibrary._is_settled() && Time.get_ticks_msec() < deadline) OS.delay_msec(1);
  }

  static _try(retries: boolean): string {
    _KernelLibrary._mutex.lock();
    if (!_KernelLibrary._has_tried || (retries && _KernelLibrary._problem !== ''))
      _KernelLibrary._problem = _KernelLibrary._load();
    _KernelLibrary._has_tried = true;
    const problem: string = _KernelLibrary._problem;
    _KernelLibrary._mutex.unlock();
    return problem;
  }

  static _load(): string {
    // The library and its requests are laid out for 32-bit vectors.
    if (OS.has_feature('double')) return 'this is a double-precision build of Godot. Use a standard build.';
    if (ClassDB.class_exists(_KernelLibrary.CLASS)) return '';
    const is_exported: boolean = OS.has_feature('template');
    const library: string = _KernelLibrary.find_library(OS.has_feature);
    if (library === '') {
      const lack: string = is_exported ? 'this game was exported with' : 'this copy of the add-on has';
      const way_out: string =
        'Bake models and mesh files in the editor on Linux, Windows (x86_64) or macOS, and load the saved character here.';
      return `${lack} no bake library for ${OS.get_name()} ${Engine.get_architecture_name()}. ${way_out}`;
    }
    if (GDExtensionManager.load_extension(_KernelLibrary.EXTENSION) === GDExtensionManager.LOAD_STATUS_OK) return '';
    return `the bake library ${library.get_file()} did not load. ${_KernelLibrary._find_repair(is_exported)}`;
  }

  static _find_repair(is_exported: boolean): string {
    if (is_exported) return 'Keep it where the export put it.';
    if (!OS.has_feature('macos')) return 'Install the add-on again.';
    // macOS refuses a library from a browser's download unless Apple has notarised it.
    return 'Run "xattr -dr com.apple.quarantine addons/gat" in the project, or install the add-on again.';
  }
}

export namespace _KernelLibrary {
  export const CLASS: string = 'GatKernel';
  export const EXTENSION: string = 'res://addons/gat/bin/kernel.extension';
  export const PATIENCE_MSEC: int = 2000;
}
