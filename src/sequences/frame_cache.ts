import { _FrameRecipe } from './frame_recipe';
import { _SequenceFrame } from './sequence_frame';

/** Loads frames on the engine's worker threads, and keeps the latest within a number of bytes. For the main thread. */
export class _FrameCache extends RefCounted {
  recipe: _FrameRecipe = new _FrameRecipe();
  most_bytes: int = 0;
  bytes: int = 0;

  /** By path, the least recently wanted first. Those that failed are kept too, until their file changes. */
  _frames: Dictionary = {};
  _loading: _SequenceFrame[] = [];
  /** What a frame that is not loaded yet is taken to need. */
  _largest: int = 0;
  _on_loaded: Callable;

  /** `on_loaded` is deferred to the main thread after each load. */
  constructor(on_loaded: Callable) {
    super();
    this._on_loaded = on_loaded;
  }

  find(path: string): _SequenceFrame | null {
    return this._frames.get(path) as _SequenceFrame | null;
  }

  is_loading(path: string): boolean {
    return this._find_load(path) !== null;
  }

  /** Takes in the loads that have ended. */
  collect(): void {
    for (const loaded of this._loading.duplicate()) if (loaded.is_done) this._take(loaded);
  }

  /** Returns the frame, however long that takes. */
  wait_for(path: string, number: int): _SequenceFrame {
    const running: _SequenceFrame | null = this._find_load(path);
    if (running !== null) this._take(running);
    if (!this._frames.has(path)) {
      const loaded: _SequenceFrame = new _SequenceFrame(path, number, this.recipe);
      loaded.read();
      this._store(loaded);
    }
    return this.find(path) as _SequenceFrame;
  }

  /** Loads and keeps as many of these as fit, and always the first. Other frames make room for them. */
  want(paths: PackedStringArray, numbers: PackedInt64Array): void {
    const kept: Dictionary = {};
    let needed: int = 0;
    for (const index of range(paths.size())) {
      const path: string = paths[index];
      if (kept.has(path)) continue;
      const cached: _SequenceFrame | null = this.find(path);
      needed += cached === null ? this._largest : cached.bytes;
      // Until one frame has loaded, nothing says how many fit.
      if (index > 0 && (needed > this.most_bytes || this._largest === 0)) break;
      kept.set(path, true);
      if (cached === null) this._start(path, numbers[index]);
      else if (this._frames.erase(path)) this._frames.set(path, cached);
    }
    if (this.bytes <= this.most_bytes) return;
    for (const path of this._frames.keys()) if (this.bytes > this.most_bytes && !kept.has(path)) this.drop(str(path));
  }

  drop(path: string): void {
    if (this._frames.has(path)) this.bytes -= (this.find(path) as _SequenceFrame).bytes;
    this._frames.erase(path);
  }

  /** Drops the frames whose files have changed since they were read. */
  drop_outdated(): void {
    for (const path of this._frames.keys())
      if ((this.find(str(path)) as _SequenceFrame).is_outdated()) this.drop(str(path));
    for (const running of this._loading) if (running.is_outdated()) running.is_unwanted = true;
  }

  /** Loads that are running cannot be stopped, and are thrown away as they end. */
  clear(): void {
    this._frames.clear();
    this.bytes = 0;
    this._largest = 0;
    for (const running of this._loading) running.is_unwanted = true;
  }

  /** Waits for every load. The engine keeps a task until then, so always call it. */
  finish(): void {
    for (const running of this._loading.duplicate()) this._take(running);
  }

  _find_load(path: string): _SequenceFrame | null {
    for (const running of this._loading) if (running.path === path && !running.is_unwanted) return running;
    return null;
  }

  _start(path: string, number: int): void {
    const most: int = clampi(OS.get_processor_count() >> 1, 2, _FrameCache.MOST_LOADS);
    if (this._loading.size() >= most || this._find_load(path) !== null) return;
    const started: _SequenceFrame = new _SequenceFrame(path, number, this.recipe);
    this._loading.append(started);
    started.start(this._on_loaded);
  }

  _take(loaded: _SequenceFrame): void {
    WorkerThreadPool.wait_for_task_completion(loaded.task);
    this._loading.erase(loaded);
    if (!loaded.is_unwanted) this._store(loaded);
  }

  _store(loaded: _SequenceFrame): void {
    this._frames.set(loaded.path, loaded);
    this.bytes += loaded.bytes;
    this._largest = maxi(this._largest, loaded.bytes);
  }
}

export namespace _FrameCache {
  /** At once. A seek waits behind those that have started. */
  export const MOST_LOADS: int = 4;
}
