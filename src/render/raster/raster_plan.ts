import { _FrameLayout } from '../../data/frame_layout';
import { _ClipTable } from '../../playback/clip_table';
import { _PoseProgram } from '../pose_program';
import { _RigBuffer } from '../rig_buffer';
import { _SharedRows } from '../shared_rows';

/** Where things are in a crowd's two drawn textures. The joint texture has the lists, then the poses, then the roster. */
export class _RasterPlan extends RefCounted {
  words: PackedInt32Array = PackedInt32Array();
  step_count: int;
  bind_count: int;
  shared_rows: int = 0;
  most_own_cells: int;
  first_pose_block: int = 0;
  first_roster_block: int = 0;
  locals_size: Vector2i = Vector2i.ZERO;
  joints_size: Vector2i = Vector2i.ZERO;
  _bind_run: int;
  // For words of the lists, own cells and cells of the roster.
  _rooms: Vector3i = Vector3i.ZERO;
  _roomy_frames: int = 0;

  constructor(table: _ClipTable, program: _PoseProgram, texels: int, shares: boolean) {
    super();
    this.step_count = program.step_count;
    this.bind_count = program.bind_steps.size();
    this._bind_run = texels === _FrameLayout.TEXELS_DUAL_QUATERNION ? 4 : 8;
    this.most_own_cells = _RasterPlan.count_own_cells(program);
    this.words.resize(_FrameLayout.PLAN_BODIES);
    this.words[_FrameLayout.PLAN_STEPS_ADDRESS] = _RigBuffer.find_steps_address(table);
    this.words[_FrameLayout.PLAN_STEP_COUNT] = program.step_count;
    this.words[_FrameLayout.PLAN_BIND_COUNT] = this.bind_count;
    this._add_table(_FrameLayout.PLAN_PARENTS_ADDRESS, program.parent_steps);
    this._add_table(_FrameLayout.PLAN_BIND_STEPS_ADDRESS, program.bind_steps);
    if (shares) this._add_shared_rows(table);
  }

  /** How many cells can have poses of their own. */
  static count_own_cells(program: _PoseProgram): int {
    return maxi(1, floori(_RasterPlan.OWN_STEPS / (program.step_count * _FrameLayout.CELL_SIZE)));
  }

  /** Call once a frame. Returns whether the textures changed in size, which loses what they held. */
  make_room(list_words: int, own_cells: int, roster_cells: int): boolean {
    this._roomy_frames = roster_cells * 4 + _RasterPlan.SPARE_CELLS < this._rooms.z ? this._roomy_frames + 1 : 0;
    if (this._roomy_frames > _RasterPlan.PATIENCE) this._rooms = Vector3i.ZERO;
    if (list_words <= this._rooms.x && own_cells <= this._rooms.y && roster_cells <= this._rooms.z) return false;
    const own_room: int = mini(this._grow(this._rooms.y, own_cells), this.most_own_cells);
    this._rooms = Vector3i(this._grow(this._rooms.x, list_words), own_room, this._grow(this._rooms.z, roster_cells));
    const rows: int = this.shared_rows + this._rooms.y * _FrameLayout.CELL_SIZE;
    const pose_line: int = this._count_lines(this._rooms.x, 1);
    const roster_line: int = pose_line + this._count_lines(rows * this.bind_count, this._bind_run);
    const end: int = roster_line + this._count_lines(this._rooms.z * _FrameLayout.CELL_SIZE, _FrameLayout.ROSTER_RUN);
    this.first_pose_block = this._find_block(pose_line, this._bind_run);
    this.first_roster_block = this._find_block(roster_line, _FrameLayout.ROSTER_RUN);
    this.joints_size = Vector2i(_FrameLayout.RASTER_WIDTH, end);
    this.locals_size = Vector2i(
      _FrameLayout.RASTER_WIDTH,
      this._count_lines(rows * this.step_count, _FrameLayout.LOCAL_RUN),
    );
    return true;
  }

  _grow(room: int, wanted: int): int {
    return wanted > room ? wanted + (wanted >> 2) + 8 : room;
  }

  _add_shared_rows(table: _ClipTable): void {
    const starts: PackedInt32Array = _SharedRows.list_starts(table, _RasterPlan.SHARED_STEPS / this.step_count);
    this._add_table(_FrameLayout.PLAN_SLOTS_ADDRESS, starts);
    const slots: PackedInt32Array = PackedInt32Array();
    for (const slot of range(starts.size() - 1))
      for (const _row of range(starts[slot], starts[slot + 1])) slots.append(slot);
    this._add_table(_FrameLayout.PLAN_ROW_SLOTS_ADDRESS, slots);
    this.shared_rows = slots.size();
    this.words[_FrameLayout.PLAN_SHARED_ROWS] = this.shared_rows;
  }

  _add_table(address_word: int, table: PackedInt32Array): void {
    this.words[address_word] = this.words.size();
    this.words.append_array(table);
  }

  _find_block(line: int, run: int): int {
    return floori(float(line * _FrameLayout.RASTER_WIDTH) / run);
  }

  /** Two at least, since the engine draws no viewport of one line. */
  _count_lines(blocks: int, run: int): int {
    return maxi(2, ceili(float(blocks * run) / _FrameLayout.RASTER_WIDTH));
  }
}

export namespace _RasterPlan {
  /** Room that went mostly unused for this many frames is given back, unless it is as little as this. */
  export const PATIENCE: int = 300;
  export const SPARE_CELLS: int = 256;
  /** Together these keep the texture of local transforms within 2,048 lines. */
  export const OWN_STEPS: float = 262144.0;
  export const SHARED_STEPS: float = 196608.0;
}
