import { _FrameLayout } from '../data/frame_layout';
import { _ImpostorLayout } from '../data/impostor_layout';
import { _RigBuffer } from './rig_buffer';

/** A crowd's figures. The GPU's counts come back a few frames late, on the render thread, and nothing waits for them. */
export class _RenderInfo extends RefCounted {
  /** Without the rig's, which its crowds split evenly. */
  video_memory: int = 0;
  rig!: _RigBuffer;
  uploaded_bytes: int = 0;
  /** The character's, whose lists come first. */
  level_count: int = 0;
  first_far_list: int = 0;
  impostor_memory: int = 0;
  pending_impostors: int = 0;
  is_drawn: boolean = false;
  _wishes: PackedInt32Array = PackedInt32Array();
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

  /** For each slot, the bands that the cull pass last asked for. */
  get_wishes(): PackedInt32Array {
    this._mutex.lock();
    const wishes: PackedInt32Array = this._wishes;
    this._mutex.unlock();
    return wishes;
  }

  /** Takes one of the constants, and for instances and shadows a level, or -1 for all with the impostors. */
  find(figure: int, level: int): int {
    if (figure === _RenderInfo.IMPOSTOR_MEMORY) return this.impostor_memory;
    if (figure === _RenderInfo.VIDEO_MEMORY)
      return this.video_memory + this.impostor_memory + floori(float(this.rig.video_memory) / maxi(1, this.rig.users));
    if (!this.is_drawn) return 0;
    if (figure === _RenderInfo.UPLOADED_BYTES) return this.uploaded_bytes;
    if (figure === _RenderInfo.PENDING_IMPOSTORS) return this.pending_impostors;
    this._mutex.lock();
    const counts: PackedInt32Array = this._counts;
    const rooms: PackedInt32Array = this._rooms;
    this._mutex.unlock();
    if (counts.is_empty()) return 0;
    if (figure === _RenderInfo.POSES)
      return counts[_FrameLayout.COUNTER_POSES] + counts[_FrameLayout.COUNTER_LATE_POSES];
    if (figure === _RenderInfo.OCCLUDED) return counts[_FrameLayout.COUNTER_OCCLUDED];
    let total: int = 0;
    for (const list of this._find_lists(figure, level))
      if (list < rooms.size()) total += mini(counts[_FrameLayout.COUNTER_LISTS + list], rooms[list]);
    return total;
  }

  /** Those whose items a figure counts. */
  _find_lists(figure: int, level: int): PackedInt32Array {
    const cards: int = this.first_far_list + _ImpostorLayout.FAR_CARDS;
    const points: int = this.first_far_list + _ImpostorLayout.FAR_POINTS;
    if (figure === _RenderInfo.IMPOSTORS) return PackedInt32Array([cards]);
    if (figure === _RenderInfo.POINTS) return PackedInt32Array([points]);
    const first: int = figure === _RenderInfo.SHADOWS ? this.level_count : 0;
    if (level >= 0) return level < this.level_count ? PackedInt32Array([first + level]) : PackedInt32Array();
    const lists: PackedInt32Array = PackedInt32Array(range(first, first + this.level_count));
    if (figure === _RenderInfo.SHADOWS) lists.append(this.first_far_list + _ImpostorLayout.FAR_SHADOWS);
    else lists.append_array([cards, points]);
    return lists;
  }

  /** `counts` are by counter, and `rooms` by list. */
  report(counts: PackedInt32Array, rooms: PackedInt32Array): void {
    this._mutex.lock();
    this._counts = counts;
    this._rooms = rooms;
    this._mutex.unlock();
  }

  _receive(bytes: PackedByteArray, rooms: PackedInt32Array): void {
    const counters: PackedInt32Array = bytes.to_int32_array();
    const first_wish: int = _FrameLayout.COUNTER_LISTS + rooms.size();
    this._mutex.lock();
    this.report(counters.slice(0, first_wish), rooms);
    this._wishes = counters.slice(first_wish);
    this._mutex.unlock();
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
  export const IMPOSTORS: int = 5;
  export const POINTS: int = 6;
  export const IMPOSTOR_MEMORY: int = 7;
  export const PENDING_IMPOSTORS: int = 8;
  export const OCCLUDED: int = 9;
  export const FIGURE_COUNT: int = 10;
  /** The figures that are bytes. */
  export const SIZES: int[] = [UPLOADED_BYTES, VIDEO_MEMORY, IMPOSTOR_MEMORY];
}
