import { _FrameLayout } from '../data/frame_layout';
import { GatCharacter } from '../data/gat_character';

/** The sizes of a crowd's lists and joint texture, for one character and capacity. */
export class _DrawPlan extends RefCounted {
  capacity: int;
  texels_per_bind: int;
  pose_capacity: int;
  texture_size: Vector2i;
  /** Colour lists, finest first, then the shadow lists. */
  list_capacities: PackedInt32Array = PackedInt32Array();
  item_count: int = 0;
  words: PackedInt32Array = PackedInt32Array();

  constructor(character: GatCharacter, instance_capacity: int, texels: int) {
    super();
    this.capacity = instance_capacity;
    this.texels_per_bind = texels;
    const pose_texels: int = character._bind_joints.size() * texels;
    this.pose_capacity = mini(this.capacity, floori(_DrawPlan.MAX_TEXELS / pose_texels));
    const per_line: int = clampi(floori(_DrawPlan.LINE_TEXELS / pose_texels), 1, this.pose_capacity);
    this.texture_size = Vector2i(per_line * pose_texels, ceili(float(this.pose_capacity) / per_line));

    const levels: int = character._meshes.size();
    this.words.resize(_FrameLayout.PLAN_LISTS + levels * 2 * _FrameLayout.LIST_WORDS);
    this.words[_FrameLayout.PLAN_LEVEL_COUNT] = levels;
    this.words[_FrameLayout.PLAN_POSE_CAPACITY] = this.pose_capacity;
    this.words[_FrameLayout.PLAN_POSES_PER_LINE] = per_line;
    this.words[_FrameLayout.PLAN_POSE_TEXELS] = pose_texels;
    for (const list of range(levels * 2)) this._add_list(character, list % levels);
  }

  set_steps(address: int, count: int): void {
    this.words[_FrameLayout.PLAN_STEPS_ADDRESS] = address;
    this.words[_FrameLayout.PLAN_STEP_COUNT] = count;
  }

  _add_list(character: GatCharacter, level: int): void {
    const mesh: ArrayMesh = character._meshes[level];
    let vertices: int = 0;
    for (const surface of range(mesh.get_surface_count())) vertices += mesh.surface_get_array_len(surface);
    const is_coarsest: boolean = level === character._meshes.size() - 1;
    const room: int = is_coarsest ? this.capacity : mini(this.capacity, ceili(_DrawPlan.LIST_VERTICES / vertices));

    const at: int = _FrameLayout.PLAN_LISTS + this.list_capacities.size() * _FrameLayout.LIST_WORDS;
    this.words[at + _FrameLayout.LIST_ERROR] = character._mesh_errors.to_byte_array().decode_s32(level * 4);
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
