import { _FrameLayout } from '../../data/frame_layout';
import { _ClipTable } from '../../playback/clip_table';
import { _Demand } from '../demand';
import { _DeviceLimits } from '../device_limits';
import { _DressPlan } from '../dress_plan';
import { _PoseProgram } from '../pose_program';
import { _SharedRows } from '../shared_rows';

/** Where things are in a crowd's two drawn textures. The joint texture has the lists, then the poses, then the roster. */
export class _RasterPlan extends RefCounted {
  words: PackedInt32Array = PackedInt32Array();
  dress: _DressPlan;
  /** 2 while each line of the roster is followed by one of dresses. */
  roster_lines: int;
  step_count: int;
  bind_count: int;
  shared_rows: int = 0;
  held_places: int;
  most_own_cells: int;
  first_pose_block: int = 0;
  first_roster_block: int = 0;
  locals_size: Vector2i = Vector2i.ZERO;
  joints_size: Vector2i = Vector2i.ZERO;
  _bind_run: int;
  // For words of the lists, own cells and cells of the roster.
  _demand: _Demand = new _Demand(_RasterPlan.PATIENCE);
  _rooms: Vector3i = Vector3i.ZERO;
  _most_rooms: Vector3i = Vector3i.ZERO;

  constructor(table: _ClipTable, program: _PoseProgram, texels: int, shares: boolean, dress_plan: _DressPlan) {
    super();
    this.dress = dress_plan;
    this.roster_lines = dress_plan.texels === 0 ? 1 : 2;
    this.held_places = table.held_places;
    this.step_count = program.step_count;
    this.bind_count = program.bind_steps.size();
    this._bind_run = texels === _FrameLayout.TEXELS_DUAL_QUATERNION ? 4 : 8;
    this.most_own_cells = _RasterPlan.count_own_cells(program);
    this.words.resize(_FrameLayout.PLAN_BODIES);
    this.words[_FrameLayout.PLAN_STEP_COUNT] = program.step_count;
    this.words[_FrameLayout.PLAN_BIND_COUNT] = this.bind_count;
    this._add_table(_FrameLayout.PLAN_PARENTS_ADDRESS, program.parent_steps);
    this._add_table(_FrameLayout.PLAN_BIND_STEPS_ADDRESS, program.bind_steps);
    if (shares) this._add_shared_rows(table);
    this._add_table(_FrameLayout.PLAN_STEPS_ADDRESS, program.steps);
    dress_plan.add_to(this.words);
  }

  /** How many cells can have poses of their own. */
  static count_own_cells(program: _PoseProgram): int {
    return maxi(1, floori(_RasterPlan.OWN_STEPS / (program.step_count * _FrameLayout.CELL_SIZE)));
  }

  /** Sets the most room that it may take. Returns why the device cannot hold all these cells in view, or nothing. */
  limit(cells: int, list_words: int, limits: _DeviceLimits): string {
    const own_cells: int = mini(cells, this.most_own_cells);
    const poses: int = this._count_pose_lines(own_cells, this.step_count, _FrameLayout.LOCAL_RUN);
    const size: Vector2i = Vector2i(_FrameLayout.RASTER_WIDTH, poses);
    const way_out: string =
      this.held_places > 0 ? 'Keep fewer held poses, or spread them over several crowds.' : _DeviceLimits.SMALLER_RIG;
    if (poses > limits.texture_side) return limits.check_texture('its poses', size, way_out);
    this._most_rooms = Vector3i(list_words, own_cells, cells);
    size.y = this._find_lines(this._most_rooms).z;
    // Where there are lines to spare, a crowd that grows keeps its textures for a while.
    if (maxi(size.y, poses) * 2 <= limits.texture_side) this._most_rooms = gd.ops.mul(this._most_rooms, 2) as Vector3i;
    this._most_rooms.y = mini(this._most_rooms.y, this.most_own_cells);
    return limits.check_texture('its instances and their joints', size, _DeviceLimits.FEWER_INSTANCES);
  }

  /** Call once a frame. Returns whether the textures changed in size, which loses what they held. */
  make_room(list_words: int, own_cells: int, roster_cells: int): boolean {
    const least: PackedInt32Array = PackedInt32Array([0, 0, 0]);
    this._demand.follow(PackedInt32Array([list_words, own_cells, roster_cells]), least);
    const wanted: PackedInt32Array = this._demand.rooms;
    const rooms: Vector3i = Vector3i(wanted[0], wanted[1], wanted[2]).min(this._most_rooms);
    if (rooms === this._rooms) return false;
    this._rooms = rooms;
    const lines: Vector3i = this._find_lines(rooms);
    this.first_pose_block = this._find_block(lines.x, this._bind_run);
    this.first_roster_block = this._find_block(lines.y, _FrameLayout.ROSTER_RUN);
    this.joints_size = Vector2i(_FrameLayout.RASTER_WIDTH, lines.z);
    const local_lines: int = this._count_pose_lines(rooms.y, this.step_count, _FrameLayout.LOCAL_RUN);
    this.locals_size = Vector2i(_FrameLayout.RASTER_WIDTH, local_lines);
    return true;
  }

  /** Has the next frame take only the room that it needs. Returns whether there is room for any cell now. */
  forget_demand(): boolean {
    this._demand.forget();
    return this._rooms.z > 0;
  }

  /** Where the lists, the poses and the roster end in the joint texture. */
  _find_lines(rooms: Vector3i): Vector3i {
    const lists: int = this._count_lines(rooms.x, 1);
    const poses: int = lists + this._count_pose_lines(rooms.y, this.bind_count, this._bind_run);
    const roster: int = this._count_lines(rooms.z * _FrameLayout.CELL_SIZE, _FrameLayout.ROSTER_RUN);
    return Vector3i(lists, poses, poses + roster * this.roster_lines);
  }

  _count_pose_lines(own_cells: int, blocks: int, run: int): int {
    return this._count_lines((this.shared_rows + own_cells * _FrameLayout.CELL_SIZE) * blocks, run);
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
  /** Some seconds' worth of frames. */
  export const PATIENCE: int = 300;
  /** Together these keep the texture of local transforms within 2,048 lines, but for held poses. */
  export const OWN_STEPS: float = 262144.0;
  export const SHARED_STEPS: float = 196608.0;
}
