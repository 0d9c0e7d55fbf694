import { _FileBake } from '../../bake/file_bake';
import { _Origin } from '../../bake/origin';
import { _MainThread } from '../../bake/scene/main_thread';
import { GatCharacter } from '../../data/gat_character';

/** One character's bake, on a thread of its own. */
export class _BakeJob extends RefCounted {
  output: string;
  /** The output's, as the bake began. */
  version: string;
  is_cancelled: boolean = false;
  bake: _FileBake = new _FileBake();
  /** What was asked for, with the clips that the bake before found. */
  origin: _Origin = new _Origin();
  /** The character that it replaces. Null for a model that was just dropped. */
  former: GatCharacter | null = null;
  _share: float = 0.0;
  _stage: string = 'Loading';
  _mutex: Mutex = new Mutex();
  _thread: Thread = new Thread();

  constructor(output_path: string) {
    super();
    this.output = output_path;
    this.version = _BakeJob.find_version(output_path);
  }

  /** Changes when the file does. Empty if there is none. */
  static find_version(path: string): string {
    return FileAccess.file_exists(path) ? `${FileAccess.get_modified_time(path)} ${FileAccess.get_size(path)}` : '';
  }

  start(wanted: _Origin): void {
    this.origin = wanted;
    this.bake.baker.progressed.connect(this._note_progress);
    this.bake.load_sources(wanted);
    this._thread.start(this.bake.run, Thread.PRIORITY_NORMAL);
  }

  cancel(): void {
    this.is_cancelled = true;
    this.bake.baker.cancel();
  }

  is_running(): boolean {
    return this._thread.is_alive();
  }

  /** The thread reads meshes and runs nodes through the main one, which must keep serving it. */
  join(): void {
    while (this._thread.is_alive()) {
      RenderingServer.force_sync();
      _MainThread.serve();
      OS.delay_msec(1);
    }
    this._thread.wait_to_finish();
  }

  get_share(): float {
    return this._share;
  }

  get_stage(): string {
    this._mutex.lock();
    const stage: string = this._stage;
    this._mutex.unlock();
    return stage;
  }

  _note_progress(share: float, stage: string): void {
    this._mutex.lock();
    this._share = share;
    this._stage = stage;
    this._mutex.unlock();
  }
}
