import { GatCharacter } from '../../data/gat_character';
import { _BakeJob } from './bake_job';

/** Bakes characters one at a time off the main thread, saves each, and hands the result to all who have it loaded. */
export class _BakeQueue extends Node {
  /** The character is null if the bake failed or was cancelled, and the file is then as it was. */
  ended = gd.signal<[output: string, character: GatCharacter | null, error_message: string]>();

  running: _BakeJob | null = null;
  /** By output: the settings of edits that no file holds yet. */
  unsaved: Dictionary<string, Dictionary> = {};
  _waiting: Dictionary<string, _BakeJob> = {};
  _last_request: int = 0;

  /** Replaces any bake of that character that is under way. */
  request(job: _BakeJob): void {
    this.cancel(job.output);
    if (job.is_edit) this.unsaved.set(job.output, job.settings);
    this._waiting.set(job.output, job);
    this._last_request = Time.get_ticks_msec();
  }

  cancel(output: string): void {
    this._waiting.erase(output);
    if (this.running !== null && this.running.output === output) this.running.is_cancelled = true;
  }

  has_job(output: string): boolean {
    return (
      this._waiting.has(output) ||
      (this.running !== null && this.running.output === output && !this.running.is_cancelled)
    );
  }

  /** Waits for every bake. */
  finish(): void {
    while (this.running !== null || !this._waiting.is_empty()) {
      if (this.running === null) this._start_next();
      this._collect();
    }
  }

  /** Saves the user's edits, and drops the other bakes. */
  shut_down(): void {
    for (const output of this._waiting.keys()) if (!this.unsaved.has(output)) this.cancel(output);
    if (this.running !== null && !this.unsaved.has(this.running.output)) this.running.is_cancelled = true;
    this.finish();
  }

  _process(_delta: float): void {
    if (this.running !== null && !this.running.is_running()) this._collect();
    const is_calm: boolean = Time.get_ticks_msec() - this._last_request >= _BakeQueue.CALM_MSEC;
    if (this.running === null && !this._waiting.is_empty() && is_calm) this._start_next();
  }

  _start_next(): void {
    const job: _BakeJob = this._waiting.values()[0];
    this._waiting.erase(job.output);
    this.running = job;
    job.start();
  }

  _collect(): void {
    const job: _BakeJob = this.running as _BakeJob;
    job.join();
    this.running = null;
    if (job.is_cancelled) this.ended.emit(job.output, null, '');
    else if (job.bake.character === null || !job.bake.save(job.output))
      this.ended.emit(job.output, null, job.bake.error_message);
    else {
      this.unsaved.erase(job.output);
      this.ended.emit(job.output, this._publish(job.bake.character, job.output), '');
    }
  }

  _publish(baked: GatCharacter, output: string): GatCharacter {
    let loaded: GatCharacter | null = gd.as(ResourceLoader.get_cached_ref(output), GatCharacter);
    if (loaded === null) {
      loaded = baked;
      loaded.take_over_path(output);
    } else loaded._become(baked);
    EditorInterface.set_object_edited(loaded, false);
    (EditorInterface.get_resource_filesystem() as EditorFileSystem).update_file(output);
    return loaded;
  }
}

export namespace _BakeQueue {
  /** A bake starts this long after the last edit, so that dragging a slider starts only one. */
  export const CALM_MSEC: int = 250;
}
