import { _ErrorLog } from './error_log';

/** The engine's end of a test: performs calls that arrive on a loopback socket. No time passes between them. */
@tool
export class _Server extends RefCounted {
  _peer: StreamPeerTCP = new StreamPeerTCP();
  _log: _ErrorLog = new _ErrorLog();
  // What a test holds by id must not be freed under it.
  _kept: unknown[] = [];
  _signals: unknown[] = [];
  _frames_to_go: int = -1;
  // The editor's progress dialog runs whole frames from inside a call.
  _is_in_call: boolean = false;

  start(): void {
    OS.add_logger(this._log);
    this._peer.connect_to_host('127.0.0.1', int(OS.get_cmdline_user_args()[0]));
    while (this._peer.get_status() === StreamPeerSocket.STATUS_CONNECTING) this._peer.poll();
    this._peer.set_no_delay(true);
  }

  stop(): void {
    OS.remove_logger(this._log);
  }

  /** Call once a frame. Returns true when the test is done. A call with no target is for this object or the tree. */
  serve(): boolean {
    if (this._is_in_call) return false;
    if (this._frames_to_go > 0) this._frames_to_go -= 1;
    if (this._frames_to_go > 0) return false;
    if (this._frames_to_go === 0) this._reply(null);
    this._frames_to_go = -1;
    while (this._frames_to_go < 0) {
      const request = this._peer.get_var() as unknown[] | null;
      if (request === null || request[1] === 'quit') {
        this.release_kept();
        return true;
      }
      const own = (this.has_method(request[1] as string) ? this : Engine.get_main_loop()) as GodotObject;
      const target = (request[0] === null ? own : this._resolve(request[0] as int)) as GodotObject;
      this._is_in_call = true;
      const result = target.callv(request[1] as string, this._resolve(request[2] as unknown[]) as unknown[]) as int;
      this._is_in_call = false;
      if (this._frames_to_go < 0) this._reply(result);
    }
    return false;
  }

  run_frames(count: int): void {
    this._frames_to_go = count;
  }

  /** Takes the name of a native class, of a global class, or the path of a script. */
  create(type: string, args: unknown[]): unknown {
    if (ClassDB.class_exists(type)) return ClassDB.instantiate(type);
    let path: string = type;
    for (const entry of ProjectSettings.get_global_class_list())
      if (entry.get('class') === type) path = str(entry.get('path'));
    return (load(path) as GDScript).callv('new', args);
  }

  destroy(node: Node): void {
    node.free();
  }

  assign_array(target: GodotObject, property: string, items: unknown[]): void {
    const typed = (target.get(property) as unknown[]).duplicate();
    typed.assign(items);
    target.set(property, typed);
  }

  find_singleton(name: string): unknown {
    return Engine.get_singleton(name);
  }

  record_signal(source: GodotObject, name: string): void {
    source.connect(name, this._note_signal);
  }

  take_signals(): unknown[] {
    const taken: unknown[] = this._signals;
    this._signals = [];
    return taken;
  }

  release_kept(): void {
    this._kept.clear();
  }

  _note_signal(...args: unknown[]): void {
    this._signals.append(args);
  }

  _reply(result: unknown): void {
    this._kept.append(result as int);
    this._peer.put_var([result, this._log.take()]);
  }

  _resolve(value: unknown): unknown {
    if (value instanceof EncodedObjectAsID) return instance_from_id(value.object_id);
    if (gd.typeof(value as int) !== Variant.Type.TYPE_ARRAY) return value;
    const items: unknown[] = [];
    for (const item of value as int[]) items.append(this._resolve(item));
    return items;
  }
}
