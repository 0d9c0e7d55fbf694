import { _FrameLayout } from '../data/frame_layout';
import { _Body } from './body';
import { _Outfit } from './outfit';

/** The sizes of a crowd's lists and joint texture, for one outfit and capacity. */
export class _DrawPlan extends RefCounted {
  capacity: int;
  texels_per_bind: int;
  pose_capacity: int;
  texture_size: Vector2i;
  // For each list: its room, its mesh among the outfit's, and whether it only casts shadows.
  list_capacities: PackedInt32Array = PackedInt32Array();
  list_meshes: PackedInt32Array = PackedInt32Array();
  list_shadows: boolean[] = [];
  item_count: int = 0;
  words: PackedInt32Array = PackedInt32Array();

  constructor(outfit: _Outfit, instance_capacity: int, texels: int) {
    super();
    this.capacity = instance_capacity;
    this.texels_per_bind = texels;
    const pose_texels: int = _FrameLayout.LOOK_TEXELS + outfit.bind_joints.size() * texels;
    this.pose_capacity = mini(this.capacity, floori(_DrawPlan.MAX_TEXELS / pose_texels));
    const per_line: int = clampi(floori(_DrawPlan.LINE_TEXELS / pose_texels), 1, this.pose_capacity);
    this.texture_size = Vector2i(per_line * pose_texels, ceili(float(this.pose_capacity) / per_line));

    this.words.resize(_FrameLayout.PLAN_BODIES + outfit.bodies.size() * _FrameLayout.BODY_WORDS);
    this.words[_FrameLayout.PLAN_BODY_COUNT] = outfit.bodies.size();
    this.words[_FrameLayout.PLAN_POSE_CAPACITY] = this.pose_capacity;
    this.words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line;
    this.words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels;
    this.words[_FrameLayout.PLAN_LISTS_ADDRESS] = this.words.size();
    for (const index of range(outfit.bodies.size())) this._add_body(outfit.bodies[index], index);
  }

  set_steps(address: int, count: int): void {
    this.words[_FrameLayout.PLAN_STEPS_ADDRESS] = address;
    this.words[_FrameLayout.PLAN_STEP_COUNT] = count;
  }

  _add_body(body: _Body, index: int): void {
    const at: int = _FrameLayout.PLAN_BODIES + index * _FrameLayout.BODY_WORDS;
    const first_mesh: int = this.list_meshes.size() >> 1;
    this.words[at + _FrameLayout.BODY_FIRST_LIST] = this.list_meshes.size();
    this.words[at + _FrameLayout.BODY_LEVEL_COUNT] = body.meshes.size();
    this.words[at + _FrameLayout.BODY_BIT] = body.bit;
    this.words[at + _FrameLayout.BODY_SHOWN_WHEN] = body.shown_when;
    for (const is_shadow of [false, true]) {
      for (const level of range(body.meshes.size())) {
        this.list_meshes.append(first_mesh + level);
        this.list_shadows.append(is_shadow);
        this._add_list(body, level);
      }
    }
  }

  _add_list(body: _Body, level: int): void {
    const mesh: ArrayMesh = body.meshes[level];
    let vertices: int = 0;
    for (const surface of range(mesh.get_surface_count())) vertices += mesh.surface_get_array_len(surface);
    const is_coarsest: boolean = level === body.meshes.size() - 1;
    const room: int = is_coarsest ? this.capacity : mini(this.capacity, ceili(_DrawPlan.LIST_VERTICES / vertices));

    const at: int = this.words.size();
    this.words.resize(at + _FrameLayout.LIST_WORDS);
    this.words[at + _FrameLayout.LIST_ERROR] = body.errors.to_byte_array().decode_s32(level * 4);
    this.words[at + _FrameLayout.LIST_CAPACITY] = room;
    this.words[at + _FrameLayout.LIST_FIRST_ITEM] = this.item_count;
    this.words[at + _FrameLayout.LIST_SURFACES] = mesh.get_surface_count();
    this.list_capacities.append(room);
    this.item_count += room;
  }
}

export namespace _DrawPlan {
  /** One gibibyte of joint texture. */
  export const MAX_TEXELS: float = 67108864.0;
  /** A line is over half this wide, which keeps the largest texture within 16,384 lines. */
  export const LINE_TEXELS: float = 8192.0;
  /** No GPU draws more of one level at a playable rate, so a list needs no room for more. */
  export const LIST_VERTICES: float = 32000000.0;
}
