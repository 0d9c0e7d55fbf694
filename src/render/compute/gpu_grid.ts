import { _FrameLayout } from '../../data/frame_layout';
import { _ComputePasses } from './compute_passes';
import { _GpuBuffers } from './gpu_buffers';

/**
 * Keeps a large crowd sorted by place, so that the cull pass visits only the chunks that may be needed. A chunk's
 * box follows its instances as they move, so an old order is slower but never wrong. Render thread only.
 */
export class _GpuGrid extends RefCounted {
  is_used: boolean = false;
  _buffers: _GpuBuffers;
  _capacity: int = 0;
  _chunks: int = 0;
  // The first id and the end of each run that moved since the last frame.
  _runs: Vector2i[] = [];
  // Where each list of moved instances starts in BINDING_SCATTERED, and its length.
  _scattered: Vector2i[] = [];
  _moved_in_frame: int = 0;
  _moved_since_sort: int = 0;
  _frames_since_sort: int = 0;

  constructor(buffers: _GpuBuffers) {
    super();
    this._buffers = buffers;
  }

  allocate(capacity: int): void {
    if (capacity === this._capacity) return;
    this._capacity = capacity;
    this._chunks = ceili(float(capacity) / _FrameLayout.GROUP_SIZE);
    this.is_used = capacity > _GpuGrid.FEW;
    const words: int =
      _FrameLayout.GRID_CELLS + _FrameLayout.GRID_BANDS + this._chunks * (_FrameLayout.CHUNK_WORDS + 1) + capacity * 2;
    this._buffers.resize(_FrameLayout.BINDING_GRID, this.is_used ? words : 1);
    this._buffers.resize(_FrameLayout.BINDING_GRID_DISPATCH, 3);
    this._moved_since_sort = capacity;
    this._frames_since_sort = _GpuGrid.SORT_INTERVAL;
  }

  note_move(first: int, end: int): void {
    if (!this.is_used) return;
    this._runs.append(Vector2i(first, mini(end, this._capacity)));
    this._moved_in_frame += end - first;
  }

  /** For this frame's scattered transforms. */
  note_scattered(start: int, count: int): void {
    if (!this.is_used) return;
    this._scattered.append(Vector2i(start, count));
    this._moved_in_frame += count;
  }

  note_all_moved(): void {
    this.note_move(0, this._capacity);
  }

  /** Leaves the cull pass's size in BINDING_GRID_DISPATCH. */
  choose_chunks(): void {
    const device: RenderingDevice = this._buffers.device;
    this._moved_since_sort += this._moved_in_frame;
    const sorts: boolean =
      this._moved_since_sort * 4 >= this._capacity && this._frames_since_sort >= _GpuGrid.SORT_INTERVAL;
    if (sorts) device.buffer_clear(this._buffers.rids[_FrameLayout.BINDING_GRID], 0, _FrameLayout.GRID_CELLS * 4);
    device.buffer_update(
      this._buffers.rids[_FrameLayout.BINDING_GRID_DISPATCH],
      0,
      12,
      PackedInt32Array([0, 1, 1]).to_byte_array(),
    );
    const list: int = device.compute_list_begin();
    this._buffers.begin_pass(list, _ComputePasses.GRID);
    const measures_all: boolean = sorts || this._moved_in_frame * 4 >= this._capacity;
    if (sorts) this._sort(list);
    if (!measures_all) this._mark_moved(list);
    this._buffers.push(list, _FrameLayout.GRID_CHOOSE, 0, this._chunks, int(measures_all));
    this._buffers.dispatch(list, this._chunks);
    device.compute_list_end();
    this._runs.clear();
    this._scattered.clear();
    this._moved_in_frame = 0;
    this._frames_since_sort += 1;
  }

  _mark_moved(list: int): void {
    for (const run of this._runs) this._run_stage(list, _FrameLayout.GRID_MARK, run.x, run.y);
    for (const ids of this._scattered) this._run_stage(list, _FrameLayout.GRID_MARK_SCATTERED, 0, ids.y, ids.x);
  }

  // A counting sort.
  _sort(list: int): void {
    this._run_stage(list, _FrameLayout.GRID_COUNT, 0, this._capacity);
    this._run_stage(list, _FrameLayout.GRID_SUM, 0, _FrameLayout.GRID_BANDS);
    this._run_stage(list, _FrameLayout.GRID_PLACE, 0, _FrameLayout.GRID_BANDS);
    this._run_stage(list, _FrameLayout.GRID_SORT, 0, this._capacity);
    this._moved_since_sort = 0;
    this._frames_since_sort = 0;
  }

  _run_stage(list: int, stage: int, first: int, end: int, start: int = 0): void {
    this._buffers.push(list, stage, first, end, start);
    this._buffers.dispatch(list, end - first);
    this._buffers.device.compute_list_add_barrier(list);
  }
}

export namespace _GpuGrid {
  /** Up to this many, testing every instance is cheaper than the grid's own passes. */
  export const FEW: int = 4096;
  /** The fewest frames between two sorts. */
  export const SORT_INTERVAL: int = 30;
}
