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
    this._moved_since_sort += end - first;
  }

  note_all_moved(): void {
    this.note_move(0, this._capacity);
  }

  /** Leaves the cull pass's size in BINDING_GRID_DISPATCH. */
  choose_chunks(): void {
    const device: RenderingDevice = this._buffers.device;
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
    let moved: int = 0;
    for (const run of this._runs) moved += run.y - run.x;
    const measures_all: boolean = sorts || this._runs.size() > _GpuGrid.MOST_RUNS || moved * 4 >= this._capacity;
    if (sorts) this._sort(list);
    if (!measures_all) for (const run of this._runs) this._run_stage(list, _FrameLayout.GRID_MARK, run.x, run.y);
    this._buffers.push(list, _FrameLayout.GRID_CHOOSE, 0, this._chunks, int(measures_all));
    this._buffers.dispatch(list, this._chunks);
    device.compute_list_end();
    this._runs.clear();
    this._frames_since_sort += 1;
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

  _run_stage(list: int, stage: int, first: int, end: int): void {
    this._buffers.push(list, stage, first, end);
    this._buffers.dispatch(list, end - first);
    this._buffers.device.compute_list_add_barrier(list);
  }
}

export namespace _GpuGrid {
  /** Up to this many, testing every instance is cheaper than the grid's own passes. */
  export const FEW: int = 4096;
  /** The fewest frames between two sorts. */
  export const SORT_INTERVAL: int = 30;
  /** Past this many runs, measuring every chunk is cheaper than a dispatch for each. */
  export const MOST_RUNS: int = 8;
}
