import { _FileBake } from '../../bake/file_bake';
import { _Plain } from '../../bake/plain';

/** One character's bake, on a thread of its own. */
export class _BakeJob extends RefCounted {
  output: string;
  source: string;
  settings: Dictionary;
  /** False when only the source changed, which the editor will notice again after a restart. */
  is_edit: boolean = false;
  is_cancelled: boolean = false;
  bake: _FileBake = new _FileBake();
  _share: float = 0.0;
  _stage: string = 'Loading';
  _mutex: Mutex = new Mutex();
  _thread: Thread = new Thread();

  constructor(output_path: string, source_path: string, bake_settings: Dictionary) {
    super();
    this.output = output_path;
    this.source = source_path;
    this.settings = bake_settings;
  }

  start(): void {
    this.bake.baker.progressed.connect(this._note_progress);
    this.bake.load_sources(this.source, _Plain.to_options(this.settings));
    this._thread.start(this.bake.run, Thread.PRIORITY_NORMAL);
  }

  is_running(): boolean {
    return this._thread.is_alive();
  }

  /** The thread reads meshes through the main one, which must keep serving it. */
  join(): void {
    while (this._thread.is_alive()) {
      RenderingServer.force_sync();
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

  // The baker forgets a cancel that came before it began, so it is told at each stage.
  _note_progress(share: float, stage: string): void {
    if (this.is_cancelled) this.bake.baker.cancel();
    this._mutex.lock();
    this._share = share;
    this._stage = stage;
    this._mutex.unlock();
  }
}
