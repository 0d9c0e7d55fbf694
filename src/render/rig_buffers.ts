import { _ClipTable } from '../playback/clip_table';
import { _RigBuffer } from './rig_buffer';

/** The rig buffers that are in use. They go by their clips, which a character that is fitted to a rig shares too. */
export class _RigBuffers extends RefCounted {
  _buffers: Dictionary<PackedInt64Array, _RigBuffer> = Dictionary();

  /** `create` makes a back end's buffer. Follow with `release`. */
  acquire(table: _ClipTable, create: Callable): _RigBuffer {
    const key: PackedInt64Array = PackedInt64Array();
    for (const clip of table.clips) key.append(clip.get_instance_id());
    for (const slot of table.replaced_data.keys()) key.append(slot);
    if (!this._buffers.has(key)) {
      this._buffers.set(key, create.call() as _RigBuffer);
      this._buffers.get(key).start(table);
    }
    const buffer: _RigBuffer = this._buffers.get(key);
    buffer.users += 1;
    return buffer;
  }

  release(buffer: _RigBuffer): void {
    buffer.users -= 1;
    if (buffer.users > 0) return;
    this._buffers.erase(this._buffers.find_key(buffer) as PackedInt64Array);
    buffer.release();
  }
}
