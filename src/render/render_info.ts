import { _FrameLayout } from '../data/frame_layout';
import { _RigBuffer } from './rig_buffer';

/** A crowd's figures. The GPU's counts come back a few frames late, on the render thread, and nothing waits for them. */
export class _RenderInfo extends RefCounted {
  /** Without the rig's, which its crowds split evenly. */
  video_memory: int = 0;
  rig!: _RigBuffer;
  uploaded_bytes: int = 0;
  /** The character's, whose lists come first. */
  level_count: int = 0;
  is_drawn: boolean = false;
  _counts: PackedInt32Array = PackedInt32Array();
  // What each list had room for then. Those that a full list passed on are counted by the next one too.
  _rooms: PackedInt32Array = PackedInt32Array();
  _is_waiting: boolean = false;
  _has_news: boolean = false;
  _mutex: Mutex = new Mutex();

  request_counts(device: RenderingDevice, counters: RID, rooms: PackedInt32Array): void {
    if (this._is_waiting) return;
    this._is_waiting = true;
    device.buffer_get_data_async(counters, this._receive.bind(rooms));
  }

  /** Empty unless counts have arrived since the last call. */
  take_news(): PackedInt32Array {
    if (!this._has_news) return PackedInt32Array();
    this._mutex.lock();
    this._has_news = false;
    const counts: PackedInt32Array = this._counts;
    this._mutex.unlock();
    return counts;
  }

  /** Takes one of the constants, and for instances and shadows a level, or -1 for all. */
  find(figure: int, level: int): int {
    if (figure === _RenderInfo.VIDEO_MEMORY)
      return this.video_memory + floori(float(this.rig.video_memory) / maxi(1, this.rig.users));
    this._mutex.lock();
    const counts: PackedInt32Array = this._counts;
    const rooms: PackedInt32Array = this._rooms;
    this._mutex.unlock();
    if (!this.is_drawn) return 0;
    if (figure === _RenderInfo.UPLOADED_BYTES) return this.uploaded_bytes;
    if (counts.is_empty()) return 0;
    if (figure === _RenderInfo.POSES) return counts[_FrameLayout.COUNTER_POSES];
    const first: int = figure === _RenderInfo.SHADOWS ? this.level_count : 0;
    let total: int = 0;
    for (const index of range(this.level_count)) {
      if (level < 0 || level === index)
        total += mini(counts[_FrameLayout.COUNTER_LISTS + first + index], rooms[first + index]);
    }
    return total;
  }

  /** `counts` are by counter, and `rooms` by list. */
  report(counts: PackedInt32Array, rooms: PackedInt32Array): void {
    this._mutex.lock();
    this._counts = counts;
    this._rooms = rooms;
    this._mutex.unlock();
  }

  _receive(bytes: PackedByteArray, rooms: PackedInt32Array): void {
    this.report(bytes.to_int32_array(), rooms);
    this._is_waiting = false;
    this._has_news = true;
  }
}

export namespace _RenderInfo {
  export const INSTANCES: int = 0;
  export const SHADOWS: int = 1;
  export const POSES: int = 2;
  export const UPLOADED_BYTES: int = 3;
  export const VIDEO_MEMORY: int = 4;
}
