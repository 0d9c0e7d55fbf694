import { _DressLayout } from '../../data/dress_layout';
import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorLayout } from '../../data/impostor_layout';
import { _ClipTable } from '../../playback/clip_table';
import { _Body } from '../body';
import { _Demand } from '../demand';
import { _DeviceLimits } from '../device_limits';
import { _DressPlan } from '../dress_plan';
import { _Outfit } from '../outfit';
import { _PoseProgram } from '../pose_program';
import { _SharedRows } from '../shared_rows';

/** The sizes of a crowd's lists and joint texture, for one outfit, capacity and demand. */
export class _DrawPlan extends RefCounted {
  capacity: int;
  texels_per_bind: int;
  shared_rows: int = 0;
  held_places: int;
  own_rows: int = 0;
  texture_size: Vector2i = Vector2i.ZERO;
  has_motion: boolean;
  dress: _DressPlan;
  list_capacities: PackedInt32Array = PackedInt32Array();
  /** By list. A far list's MultiMesh holds batches. */
  multimesh_rooms: PackedInt32Array = PackedInt32Array();
  item_count: int = 0;
  has_impostors: boolean;
  has_occlusion: boolean = false;
  slots: int;
  /** By counter: the room that there is whatever the demand. */
  least_rooms: PackedInt32Array = PackedInt32Array();
  words: PackedInt32Array = PackedInt32Array();
  _limits: _DeviceLimits;
  _far_items: int = 0;

  constructor(
    outfit: _Outfit,
    table: _ClipTable,
    instance_capacity: int,
    texels: int,
    demand: _Demand,
    keeps_motion: boolean,
    limits: _DeviceLimits,
    dress_plan: _DressPlan,
    draws_impostors: boolean,
  ) {
    super();
    this.has_impostors = draws_impostors;
    this.slots = table.clips.size();
    this.dress = dress_plan;
    this._limits = limits;
    this.has_motion = keeps_motion;
    this.capacity = instance_capacity;
    this.held_places = table.held_places;
    this.texels_per_bind = texels;
    this.least_rooms.resize(_FrameLayout.COUNTER_LISTS);
    this.least_rooms.fill(_DrawPlan.ENOUGH);
    this.words.resize(_FrameLayout.PLAN_BODIES + outfit.bodies.size() * _FrameLayout.BODY_WORDS);
    this.words[_FrameLayout.PLAN_CAPACITY] = instance_capacity;
    this.words[_FrameLayout.PLAN_BODY_COUNT] = outfit.bodies.size();
    this.words[_FrameLayout.PLAN_LISTS_ADDRESS] = this.words.size();
    this.words[_FrameLayout.PLAN_MESH_ROOM] = this._choose_mesh_room(_FrameLayout.COUNTER_MESHES, demand);
    this.words[_FrameLayout.PLAN_MESH_SHADOW_ROOM] = this._choose_mesh_room(_FrameLayout.COUNTER_MESH_SHADOWS, demand);
    for (const index of range(outfit.bodies.size())) this._add_body(outfit.bodies[index], index, demand);
    this._add_far_lists(demand);
    this.words[_FrameLayout.PLAN_FIRST_WISH] = this.least_rooms.size();
    const pose_texels: int = outfit.bind_joints.size() * texels;
    if (instance_capacity > _SharedRows.FEW) this._add_shared_rows(table, pose_texels);
    const least: int = maxi(_SharedRows.FEW, floori(_DrawPlan.FIRST_OWN_TEXELS / pose_texels));
    const wanted: int = this._choose_room(_FrameLayout.COUNTER_WANTED_ROWS, least, demand);
    this.own_rows = mini(wanted, floori(_DrawPlan.MOST_OWN_TEXELS / pose_texels));
    this._shape_texture(pose_texels);
  }

  add_program(program: _PoseProgram): void {
    this.words[_FrameLayout.PLAN_STEPS_ADDRESS] = this.words.size();
    this.words[_FrameLayout.PLAN_STEP_COUNT] = program.step_count;
    this.words.append_array(program.steps);
    this.dress.add_to(this.words);
    this.words[_FrameLayout.PLAN_OVERRULES_ADDRESS] = this.words.size();
  }

  /** Why the device cannot hold it, or nothing. */
  find_problem(): string {
    const is_rig_at_fault: boolean =
      this.words[_FrameLayout.PLAN_POSE_TEXELS] > this._limits.texture_side ||
      this.shared_rows * 2 > this._limits.texture_side * this.words[_FrameLayout.PLAN_POSES_PER_LINE];
    const way_out: string = is_rig_at_fault ? _DeviceLimits.SMALLER_RIG : _DeviceLimits.FEWER_INSTANCES;
    const problem: string = this._limits.check_texture('its instances and their joints', this.texture_size, way_out);
    if (problem !== '') return problem;
    const bytes: int = this.item_count * _FrameLayout.ITEM_WORDS * 4;
    return this._limits.check_buffer('its instances and their attachments', bytes, _DeviceLimits.FEWER_INSTANCES);
  }

  count_cache_words(): int {
    const instance_words: int = _FrameLayout.MEMORY_WORDS + int(this.has_occlusion);
    return this.shared_rows + this.own_rows * (_FrameLayout.ROW_WORDS + 1) + this.capacity * instance_words;
  }

  _choose_room(counter: int, least: int, demand: _Demand): int {
    this.least_rooms[counter] = least < this.capacity ? least : _DrawPlan.ENOUGH;
    return mini(this.capacity, maxi(least, demand.room_of(counter)));
  }

  /** The demand is followed even while there is room for all. */
  _choose_mesh_room(counter: int, demand: _Demand): int {
    const room: int = this._choose_room(counter, _DrawPlan.FIRST_FAR_ROOM, demand);
    return this.has_impostors ? room : this.capacity;
  }

  _add_shared_rows(table: _ClipTable, pose_texels: int): void {
    const starts: PackedInt32Array = _SharedRows.list_starts(table, _DrawPlan.SHARED_TEXELS / pose_texels);
    this.words[_FrameLayout.PLAN_SLOTS_ADDRESS] = this.words.size();
    this.words.append_array(starts);
    this.shared_rows = starts[starts.size() - 1];
  }

  _shape_texture(pose_texels: int): void {
    const side: int = this._limits.texture_side;
    const look_texels: int = this.has_motion ? _FrameLayout.MOTION_TEXELS : _FrameLayout.LOOK_TEXELS;
    const dress_width: int = mini(this.capacity, _DressLayout.DRESSES_PER_LINE) * this.dress.texels;
    const far_width: int = mini(this._far_items, _ImpostorLayout.FAR_PER_LINE) * _ImpostorLayout.FAR_TEXELS;
    const look_width: int = maxi(
      maxi(dress_width, far_width),
      mini(this.capacity, _FrameLayout.LOOKS_PER_LINE) * look_texels,
    );
    const dress_line: int = ceili(float(this.capacity) / _FrameLayout.LOOKS_PER_LINE);
    const dress_lines: int = this.dress.texels === 0 ? 0 : ceili(float(this.capacity) / _DressLayout.DRESSES_PER_LINE);
    const look_lines: int = dress_line + dress_lines;
    const far_lines: int = ceili(float(this._far_items) / _ImpostorLayout.FAR_PER_LINE);
    const free_lines: int = side - look_lines - far_lines;
    const most_per_line: int = this._count_poses_per_line(pose_texels, look_width, free_lines);
    // Instances that get no row of their own share a pose.
    this.own_rows = mini(this.own_rows, maxi(_SharedRows.FEW, free_lines * most_per_line - this.shared_rows));
    const rows: int = this.shared_rows + this.own_rows;
    const per_line: int = mini(most_per_line, rows);
    const far_line: int = look_lines + ceili(float(rows) / per_line);
    this.texture_size = Vector2i(maxi(per_line * pose_texels, look_width), far_line + far_lines);
    this.words[_FrameLayout.PLAN_DRESS_LINE] = dress_line;
    this.words[_FrameLayout.PLAN_LOOK_TEXELS] = look_texels;
    this.words[_FrameLayout.PLAN_FIRST_POSE_LINE] = look_lines;
    this.words[_FrameLayout.PLAN_FIRST_FAR_LINE] = this.has_impostors ? far_line : 0;
    this.words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line;
    this.words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels;
    this.words[_FrameLayout.PLAN_SHARED_ROWS] = this.shared_rows;
    this.words[_FrameLayout.PLAN_OWN_ROWS] = this.own_rows;
  }

  /** A texture that is wider than the looks wastes the rest of their lines, so it is that only if the poses need it. */
  _count_poses_per_line(pose_texels: int, look_width: int, free_lines: int): int {
    const narrow: int = maxi(1, floori(float(look_width) / pose_texels));
    const widest: int = maxi(1, floori(minf(_DrawPlan.LINE_TEXELS, this._limits.texture_side) / pose_texels));
    return narrow * free_lines >= this.shared_rows + this.own_rows ? mini(narrow, widest) : widest;
  }

  _add_body(body: _Body, index: int, demand: _Demand): void {
    const at: int = _FrameLayout.PLAN_BODIES + index * _FrameLayout.BODY_WORDS;
    const levels: int = body.meshes.size();
    const errors: PackedByteArray = body.list_errors().to_byte_array();
    this.words[at + _FrameLayout.BODY_FIRST_LIST] = body.first_list;
    this.words[at + _FrameLayout.BODY_LEVEL_COUNT] = levels;
    this.words[at + _FrameLayout.BODY_BIT] = body.bit;
    this.words[at + _FrameLayout.BODY_SHOWN_WHEN] = body.shown_when;
    if (body.is_marker) {
      this.words[_FrameLayout.PLAN_MARKERS] += body.bit;
      this.words[_FrameLayout.PLAN_SHOWN_MARKERS] += body.bit - body.shown_when;
    }
    for (const list of range(levels * 2)) {
      const level: int = list % levels;
      const counter: int = this._add_counter();
      let room: int = this.words[list < levels ? _FrameLayout.PLAN_MESH_ROOM : _FrameLayout.PLAN_MESH_SHADOW_ROOM];
      const coarsest: int = levels - 1 - body.unused_levels;
      if (level > coarsest) room = 0;
      else if (level < coarsest) room = this._choose_room(counter, _DrawPlan.FIRST_LIST_ROOM, demand);
      else if (body.is_marker && list < levels) room = this.capacity;
      this._add_list(room, this.item_count, body.count_surfaces(level), errors.decode_s32(level * 4));
      this.multimesh_rooms.append(room);
      this.item_count += room;
    }
  }

  /** Cards and points have room for all between them, with a batch to spare where they meet. */
  _add_far_lists(demand: _Demand): void {
    this.words[_FrameLayout.PLAN_FIRST_FAR_LIST] = this.list_capacities.size();
    const shared: int = this._count_batches(this.capacity) * _ImpostorLayout.FAR_BATCH;
    const starts: PackedInt32Array = PackedInt32Array([0, shared, shared + _ImpostorLayout.FAR_BATCH]);
    for (const kind of range(_ImpostorLayout.FAR_LISTS)) {
      const counter: int = this._add_counter();
      let room: int = this.has_impostors ? this.capacity : 0;
      if (this.has_impostors && kind === _ImpostorLayout.FAR_SHADOWS)
        room = this._choose_room(counter, _DrawPlan.FIRST_FAR_ROOM, demand);
      this._add_list(room, starts[kind], 1, 0);
      this.multimesh_rooms.append(this._count_batches(room));
    }
    if (this.has_impostors) this._far_items = starts[-1] + this.multimesh_rooms[-1] * _ImpostorLayout.FAR_BATCH;
  }

  _count_batches(instances: int): int {
    return ceili(float(instances) / _ImpostorLayout.FAR_BATCH);
  }

  _add_counter(): int {
    this.least_rooms.append(_DrawPlan.ENOUGH);
    return this.least_rooms.size() - 1;
  }

  _add_list(room: int, first_item: int, surfaces: int, error_bits: int): void {
    const at: int = this.words.size();
    this.words.resize(at + _FrameLayout.LIST_WORDS);
    this.words[at + _FrameLayout.LIST_ERROR] = error_bits;
    this.words[at + _FrameLayout.LIST_CAPACITY] = room;
    this.words[at + _FrameLayout.LIST_FIRST_ITEM] = first_item;
    this.words[at + _FrameLayout.LIST_SURFACES] = surfaces;
    this.list_capacities.append(room);
  }
}

export namespace _DrawPlan {
  /** Shared poses take no more than this, which is 32 MiB. */
  export const SHARED_TEXELS: float = 2097152.0;
  /** Own poses start with 16 MiB, and may grow to 512 MiB. */
  export const FIRST_OWN_TEXELS: float = 1048576.0;
  export const MOST_OWN_TEXELS: float = 33554432.0;
  /** The widest that poses make a line, where the device allows. */
  export const LINE_TEXELS: float = 8192.0;
  export const FIRST_LIST_ROOM: int = 8192;
  /** With impostors: the room for meshes, for their shadows, and for the shadows of cards. */
  export const FIRST_FAR_ROOM: int = 65536;
  /** The least room of a counter that can never run out. */
  export const ENOUGH: int = 1000000000;
}
