import { _CrowdGuard } from '../crowd_guard';
import { GatSelection } from '../gat_selection';
import { GatPlacement } from '../placement/gat_placement';
import { _CrowdCore } from './crowd_core';

// Which instances there are, where they stand and how they look.
export class _CrowdInstances extends _CrowdCore {
  // Stored first, so that loading a scene spends no time on a layout that its saved transforms then replace.
  @export_storage _has_saved_layout: boolean = gd.getset({
    value: false,
    get: () => this._gat_placer.has_layout(),
    set: (value: boolean) => {
      this._gat_placer.is_restoring = value;
    },
  });
  /**
   * How many characters the crowd has. Each is called an instance, and their ids start at 0. With a [member placement],
   * changing this lays them all out again. Without one, the others stay as they are, and new ones stand at the node's
   * origin. Removed instances still count.
   */
  @export_range(0, 1048576) instance_count: int = gd.getset({
    get: () => this._gat_state.core.get_count(),
    set: (value: int) => {
      this._gat_placer.hand_edits.loaded_count = this.is_inside_tree() ? -1 : value;
      if (this._gat_places.set_count(value)) this._gat_placer.request();
    },
  });
  /**
   * Where the instances stand: on a grid, in seats, along a path, or scattered. They are laid out again whenever this
   * or [member instance_count] changes. The scene saves where they stand, and clearing this leaves them there.
   */
  @exports placement: GatPlacement | null = gd.getset({
    value: null,
    get: () => this._gat_placer.placement,
    set: (value: GatPlacement | null) => {
      this._gat_placer.set_placement(value);
      this.notify_property_list_changed();
    },
  });
  /**
   * How much of a shared placement this crowd gets: a crowd with 3 gets three times as many places as one with 1. See
   * [member GatPlacement.share_between_crowds].
   */
  @export_range(0.0, 10.0, 0.01, 'or_greater') placement_weight: float = gd.getset({
    value: 1.0,
    get: null,
    set: (value: float) => {
      const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
      if (!(value >= 0.0 && is_finite(value))) guard.fail('a weight is 0 or more. Pass such a number.');
      if (!guard.passes(`set placement_weight to ${value}`)) return;
      this.placement_weight = value;
      if (this.placement !== null && this.placement.share_between_crowds) this._gat_placer.request();
    },
  });
  @export_tool_button('Apply Placement', 'Reload') _apply_placement_button: Callable = gd.getset({
    get: () => this._gat_placer.apply_with_undo,
    set: null,
  });

  // A scene keeps where its instances stand, as a MultiMesh does. It stores nothing while none was ever placed.
  @export_storage _instance_rows: PackedFloat32Array = gd.getset({
    value: PackedFloat32Array(),
    get: () => (this._gat_state.core.was_placed() ? this._gat_party.read_placed_rows() : PackedFloat32Array()),
    set: (value: PackedFloat32Array) => {
      this._gat_placer.keep_transforms();
      if (value.is_empty()) this._gat_state.core.clear_places();
      else this.set_instance_transforms(value);
    },
  });
  @export_storage _removed_ids: PackedInt32Array = gd.getset({
    value: PackedInt32Array(),
    get: () => this._gat_placer.hand_edits.list_others_removed(),
    set: (value: PackedInt32Array) => {
      for (const id of value) if (this.has_instance(id)) this.remove_instance(id);
    },
  });

  /**
   * Lays every instance out again by [member placement], as after moving its surface. One that refers to other nodes
   * waits until the crowd is in the tree.
   */
  apply_placement(): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    if (this.placement === null) guard.fail('the crowd has none. Set its placement first.');
    if (!guard.passes('apply the placement')) return;
    this._gat_placer.apply();
    this._gat_placer.report();
  }

  /** The node that an instance follows, or null: see [member GatNodePlacement.follow]. */
  get_instance_node(id: int): Node3D | null {
    if (!this._gat_places.has(id, 'get the node of %') || this._gat_placer.follower === null) return null;
    return this._gat_placer.follower.find_node(id);
  }

  /** The id of the instance that follows a node, or -1: see [member GatNodePlacement.follow]. */
  get_node_instance(node: Node | null): int {
    return node === null || this._gat_placer.follower === null ? -1 : this._gat_placer.follower.find_id(node);
  }

  /** Adds one instance and returns its id, which may be that of a removed one. Returns -1 if the call is bad. */
  add_instance(instance_transform: Transform3D = Transform3D.IDENTITY): int {
    return this._gat_places.add(instance_transform);
  }

  /** Takes an instance out of the crowd. The others keep their ids. */
  remove_instance(id: int): void {
    this._gat_looks.remove(this._one(id));
  }

  /** Whether the crowd has an instance with this id. False for one that is out of range or was removed. */
  has_instance(id: int): boolean {
    return this._gat_state.core.has_instance(id);
  }

  /** The ids of all instances, lowest first. */
  get_instance_ids(): PackedInt32Array {
    return this._gat_state.core.list_ids();
  }

  /**
   * Returns a selection of these instances, for giving them all one command. That is much faster than a call for each.
   */
  select(ids: PackedInt32Array): GatSelection {
    const selection: GatSelection = new GatSelection();
    selection.ids = ids.duplicate();
    selection._crowd = this;
    selection._state = this._gat_state;
    selection._players = this._gat_players;
    selection._edits = this._gat_edits;
    selection._readings = this._gat_readings;
    selection._overrides = this._gat_overrides;
    selection._ik = this._gat_ik;
    selection._poses = this._gat_poses;
    selection._looks = this._gat_looks;
    selection._dress = this._gat_dress;
    selection._places = this._gat_places;
    selection._queries = this._gat_queries;
    selection._orders = this._gat_orders;
    selection._party = this._gat_party;
    selection._moving = this._gat_moving;
    return selection;
  }

  /** Returns a selection of every instance that there is now, for giving them all one command. */
  select_all(): GatSelection {
    return this.select(this.get_instance_ids());
  }

  /**
   * Places an instance, in this node's space. At the identity it stands where the source scene would. With physics
   * interpolation on, a move made in a physics tick is drawn smoothly.
   */
  set_instance_transform(id: int, instance_transform: Transform3D): void {
    this._gat_places.set_transform(id, instance_transform);
  }

  /** Where an instance stands, in this node's space. */
  get_instance_transform(id: int): Transform3D {
    return this._gat_places.get_transform(id);
  }

  /**
   * The size that [member GatVariation.size_range] gives an instance, or 1. It multiplies the scale of the instance's
   * transform, and [method get_instance_transform] does not include it.
   */
  get_instance_size(id: int): float {
    return this._gat_places.get_size(id);
  }

  /** Places instances from [param first_id] on: 12 floats each, in the order of [member MultiMesh.buffer]. */
  set_instance_transforms(rows: PackedFloat32Array, first_id: int = 0): void {
    this._gat_places.set_rows(rows, first_id);
  }

  /** Call after moving an instance in a physics tick, to have it jump there and not glide. */
  reset_instance_physics_interpolation(id: int): void {
    this._gat_places.teleport(id);
  }

  /** Shows or hides an instance. A hidden one casts no shadow and cannot be picked. Its animation carries on. */
  set_instance_visible(id: int, is_shown: boolean): void {
    this._gat_looks.set_visible(this._one(id), is_shown);
  }

  /** Whether the instance is shown, even if the whole node is hidden. */
  is_instance_visible(id: int): boolean {
    return this._gat_looks.is_visible(id);
  }

  /**
   * Tints a whole instance. It multiplies a standard material's albedo, or a shader's [code]COLOR[/code], and its alpha
   * multiplies the instance's. To colour only a part, such as a shirt, use [method set_instance_region_color].
   */
  set_instance_color(id: int, color: Color): void {
    this._gat_looks.set_color(this._one(id), false, color);
  }

  /** The instance's tint. It is white until [method set_instance_color] changes it. */
  get_instance_color(id: int): Color {
    return this._gat_looks.get_color(id);
  }

  /**
   * Gives your own shader four numbers for this instance. Its [code]vertex()[/code] reads them as
   * [code]INSTANCE_CUSTOM[/code], in 32 bits each.
   */
  set_instance_custom_data(id: int, custom_data: Color): void {
    this._gat_looks.set_color(this._one(id), true, custom_data);
  }

  /** What [method set_instance_custom_data] gave the instance. */
  get_instance_custom_data(id: int): Color {
    return this._gat_looks.get_custom_data(id);
  }

  /**
   * Makes an instance see-through: 0 is invisible, and 1 is solid. It gets there over [param fade_time] seconds, after
   * [param delay]. The fade is a pattern of holes, so nothing needs sorting.
   */
  set_instance_alpha(id: int, alpha: float, fade_time: float = 0.0, delay: float = 0.0): void {
    this._gat_looks.fade(this._one(id), alpha, fade_time, delay);
  }

  /** How solid the instance is now, from 0 to 1, also during a fade. */
  get_instance_alpha(id: int): float {
    return this._gat_looks.get_alpha(id);
  }

  /** Fades alpha to 1 over [param fade_time] seconds, after [param delay] seconds. */
  fade_in_instance(id: int, fade_time: float = 1.0, delay: float = 0.0): void {
    this.set_instance_alpha(id, 1.0, fade_time, delay);
  }

  /** Fades alpha to 0 over [param fade_time] seconds, after [param delay] seconds. The instance remains. */
  fade_out_instance(id: int, fade_time: float = 1.0, delay: float = 0.0): void {
    this.set_instance_alpha(id, 0.0, fade_time, delay);
  }

  /** Switches one of [method GatCharacter.get_mesh_names], or one of the [member attachments], for one instance. */
  set_instance_mesh_visible(id: int, mesh: StringName, is_shown: boolean): void {
    this._gat_looks.set_mesh_visible(this._one(id), mesh, is_shown);
  }

  /** Whether one of the character's meshes, or an attachment, shows on the instance now. A clip can hide a mesh too. */
  is_instance_mesh_visible(id: int, mesh: StringName): boolean {
    return this._gat_looks.is_mesh_visible(this._one(id), mesh);
  }
}
