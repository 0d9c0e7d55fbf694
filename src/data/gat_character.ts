import { _AppearanceValues } from './appearance/appearance_values';
import { _BlendShapes } from './blend_shapes';
import { _CharacterCheck } from './character_check';
import { _FittedRig } from './fitted_rig';
import { _Format } from './format';
import { GatIKChain } from './gat_ik_chain';
import { GatRig } from './gat_rig';
import { _MaterialSlots } from './material_slots';
import { _MeshBoxes } from './mesh_boxes';
import { _Names } from './names';
import { _PartedLevels } from './parted_levels';
import { _RigCheck } from './rig_check';
import { GatVariation } from './variation/gat_variation';
import { _VertexFrames } from './vertex_frames';

/**
 * A model that is ready for a crowd, with its meshes, materials, levels of detail and animations.
 *
 * Make one in the Crowd dock or with [GatBaker], and give it to a [GatMultiMeshInstance3D].
 */
export class GatCharacter extends Resource {
  // Apart from `changed`, on which a crowd builds all its drawing again.
  _variation_replaced = gd.signal();

  /** The character's skeleton and its animations. Several characters can share one, if it has their joints by name. */
  @exports rig: GatRig | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatRig | null) => {
      const problem: string = value === null || this.format_version === 0 ? '' : this._find_rig_problem(value);
      if (problem !== '') {
        push_error(`Cannot change the rig of ${_Format.name_of(this)}: ${problem}`);
        return;
      }
      if (this.rig !== null) this.rig.changed.disconnect(this.emit_changed);
      this.rig = value;
      if (value !== null) value.changed.connect(this.emit_changed);
      this.emit_changed();
    },
  });
  /**
   * Limbs that can reach for a target, and joints that can look at one. There may be 8. After changing the array in a
   * script, assign it again.
   */
  @exports ik_chains: GatIKChain[] = gd.getset({
    value: [],
    get: null,
    set: (value: GatIKChain[]) => {
      for (const old of this.ik_chains)
        if (old !== null && old.changed.is_connected(this.emit_changed)) old.changed.disconnect(this.emit_changed);
      this.ik_chains = value;
      for (const chain of value) {
        if (chain === null || chain.changed.is_connected(this.emit_changed)) continue;
        chain.changed.connect(this.emit_changed);
        if (this.rig !== null) chain._offered_joints = this.rig._joint_names;
      }
      if (this.format_version !== 0) this.emit_changed();
    },
  });
  /**
   * Materials to wear in place of the baked ones, by a name from [method get_material_names]. They are kept when the
   * character is baked again. After changing the dictionary itself, assign it again.
   */
  @exports material_overrides: Dictionary<StringName, Material> = gd.getset({
    value: Dictionary(),
    get: null,
    set: (value: Dictionary<StringName, Material>) => {
      this.material_overrides = value;
      if (this.format_version !== 0) this.emit_changed();
    },
  });
  /** How its instances differ from each other, in every crowd that has no variation of its own. Edit it in the Crowd dock. */
  @exports variation: GatVariation | null = gd.getset({
    value: null,
    get: null,
    set: (value: GatVariation | null) => {
      this.variation = value;
      this._variation_replaced.emit();
    },
  });
  /** The version of the stored data. 0 until baked. */
  @export_storage format_version: int = 0;
  // Finest first, and how far each lies from the first, in metres.
  @export_storage _meshes: ArrayMesh[] = [];
  @export_storage _mesh_errors: PackedFloat32Array = PackedFloat32Array();
  // A vertex's bone indices name binds. A bind is a joint, the matrix into its space, and the skin's box there.
  @export_storage _bind_joints: PackedStringArray = PackedStringArray();
  @export_storage _bind_matrices: PackedFloat32Array = PackedFloat32Array();
  @export_storage _bind_boxes: PackedFloat32Array = PackedFloat32Array();
  // The source's meshes. Where there are several, a vertex has its mesh's number, from 1, in CUSTOM2.
  @export_storage _mesh_names: PackedStringArray = PackedStringArray();
  // Only vertex animation has it.
  @export_storage _vertex_frames: _VertexFrames | null = null;
  // For a shared rig of another skeleton: the character's size over the rig's, or 0, and how far each joint is moved.
  @export_storage _fit_scale: float = 0.0;
  @export_storage _fit_shifts: Dictionary<string, Vector3> = {};
  // Null if no mesh has any.
  @export_storage _blend_shapes: _BlendShapes | null = null;
  // Null if no clip changes visibility or a material.
  @export_storage _appearance: _AppearanceValues | null = null;
  // What the dock or the command line baked it from: see src/bake/origin.ts.
  @export_storage _origin: Dictionary = {};

  _fitted_rig: GatRig | null = null;
  // What that was made from.
  _fitted_terms: unknown[] = [];
  _mesh_boxes: _MeshBoxes | null = null;
  _parted_levels: _PartedLevels | null = null;

  /** The names of the source's meshes, which [method GatMultiMeshInstance3D.set_instance_mesh_visible] switches. */
  get_mesh_names(): PackedStringArray {
    return this._mesh_names.duplicate();
  }

  /** The names of the character's material slots. There is one for each material that it was baked with. */
  get_material_names(): PackedStringArray {
    return this._list_material_slots().names;
  }

  /** The material in a slot: the one in [member material_overrides], else the baked one. It is null if there is neither. */
  get_material(slot: StringName): Material | null {
    const index: int = this._find_material_slot(slot, 'get');
    if (index < 0) return null;
    const chosen = this.material_overrides.get(slot) as Material | null;
    return chosen === null ? this._list_material_slots().materials[index] : chosen;
  }

  /** Puts a material into a slot, for every crowd of this character. [code]null[/code] brings back the baked one. */
  set_material(slot: StringName, material: Material | null): void {
    if (this._find_material_slot(slot, 'set') < 0) return;
    const overrides: Dictionary<StringName, Material> = this.material_overrides.duplicate();
    if (material === null) overrides.erase(slot);
    else overrides.set(slot, material);
    this.material_overrides = overrides;
  }

  /** The names of the meshes' blend shapes, each once, for [method GatMultiMeshInstance3D.set_blend_shape_value]. */
  get_blend_shape_names(): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    if (this._blend_shapes !== null)
      for (const name of this._blend_shapes.names) if (!names.has(name)) names.append(name);
    return names;
  }

  /** The number of levels of detail, the full mesh included. */
  get_lod_count(): int {
    return this._meshes.size();
  }

  /** A level's mesh in its bind pose, with one surface for each material, and for each mesh that is drawn in a way of its own. Level 0 is the full mesh. */
  get_lod_mesh(level: int): ArrayMesh | null {
    if (level >= 0 && level < this._meshes.size()) return this._meshes[level];
    push_error(`Cannot get level ${level} of ${_Format.name_of(this)}: it has levels 0 to ${this._meshes.size() - 1}.`);
    return null;
  }

  // Godot is about to load the file again into this object. The new rig comes before the binds that fit it.
  _reset_state(): void {
    this.format_version = 0;
    this.emit_changed.call_deferred();
  }

  /** Becomes a newer bake, so that all who hold this resource see it. */
  _become(newer: GatCharacter): void {
    // Nobody may see half of each.
    this.set_block_signals(true);
    for (const property of newer.get_property_list()) {
      const name: string = str(property.get('name'));
      const is_own: boolean =
        ((property.get('usage') as int) & PropertyUsageFlags.PROPERTY_USAGE_SCRIPT_VARIABLE) !== 0;
      if (is_own && name !== 'rig') this.set(name, newer.get(name) as int);
    }
    this.resource_name = newer.resource_name;
    this.set_block_signals(false);
    this.rig = newer.rig;
  }

  /** The rig as this character plays it. There must be one. */
  _get_played_rig(): GatRig {
    const shared: GatRig = this.rig as GatRig;
    if (this._fit_scale === 0.0) return shared;
    const terms: unknown[] = [shared, shared._still_clip, shared._clips.duplicate(), this._fit_scale, this._fit_shifts];
    if (terms !== this._fitted_terms) this._fitted_rig = new _FittedRig(shared, this._fit_scale, this._fit_shifts);
    this._fitted_terms = terms;
    return this._fitted_rig as GatRig;
  }

  /** They are measured when a ray first meets an instance with a mesh switched off. */
  _get_mesh_boxes(): _MeshBoxes {
    if (this._mesh_boxes === null || this._mesh_boxes.source !== this._meshes[0])
      this._mesh_boxes = new _MeshBoxes(this._meshes[0], this._bind_matrices, this._bind_joints.size());
    return this._mesh_boxes as _MeshBoxes;
  }

  /** How many levels leave no gap when a mesh is hidden. They are counted when a crowd first hides one. */
  _count_parted_levels(): int {
    if (this._parted_levels === null || this._parted_levels.source !== this._meshes)
      this._parted_levels = new _PartedLevels(this._meshes, this._mesh_errors);
    return (this._parted_levels as _PartedLevels).count;
  }

  _list_material_slots(): _MaterialSlots {
    return new _MaterialSlots(this._meshes);
  }

  _find_material_slot(slot: StringName, verb: string): int {
    const names: PackedStringArray = this.get_material_names();
    const index: int = names.find(String(slot));
    if (index >= 0) return index;
    const cause: string = `${_Format.name_of(this)} has no such slot. ${_Names.suggest(String(slot), names)}`;
    push_error(`Cannot ${verb} the material "${slot}": ${cause}`);
    return -1;
  }

  /** The rig's clips that the variation gives a weight. */
  _list_weighted_clips(): PackedStringArray {
    const clips: PackedStringArray = PackedStringArray();
    if (this.variation === null) return clips;
    for (const clip of this.variation.clip_weights.keys())
      if ((this.rig as GatRig).has_clip(clip)) clips.append(String(clip));
    return clips;
  }

  /** The rig's joint for each bind. */
  _list_rig_joints(): PackedInt32Array {
    const joints: PackedInt32Array = PackedInt32Array();
    for (const name of this._bind_joints) joints.append((this.rig as GatRig)._joint_names.find(name));
    return joints;
  }

  /** Why the character cannot be played, or an empty string. */
  _find_problem(): string {
    const problem: string = _Format.find_problem(this, this.format_version);
    if (problem !== '') return problem;
    if (this.rig === null) return `${_Format.name_of(this)} has no rig. Give it back its GatRig, or bake it again.`;
    const damage: string = this._find_damage();
    return damage === '' ? this._find_rig_problem(this.rig) : _Format.describe_damage(this, damage);
  }

  _find_damage(): string {
    const causes: string[] = [
      _CharacterCheck.check_meshes(this._meshes, this._mesh_errors),
      _CharacterCheck.check_binds(this._bind_joints, this._bind_matrices, this._bind_boxes),
      _CharacterCheck.check_parts(this._meshes, this._bind_joints.size()),
      _CharacterCheck.check_fit(this._fit_scale, this._fit_shifts),
      _CharacterCheck.check_frames(this._vertex_frames),
      _CharacterCheck.check_shapes(this._blend_shapes),
      _CharacterCheck.check_appearance(this._appearance, this._meshes, this._mesh_names.size()),
    ];
    for (const cause of causes) if (cause !== '') return cause;
    return '';
  }

  _find_rig_problem(candidate: GatRig): string {
    const problem: string = _RigCheck.find_obstacle(candidate);
    return problem === '' ? this._find_misfit(candidate) : problem;
  }

  _find_misfit(candidate: GatRig): string {
    if (candidate._vertex_frame_count !== (this._vertex_frames === null ? 0 : this._vertex_frames.frame_count))
      return `the rig of ${_Format.name_of(candidate)} was made for other vertices. Vertex animation plays only with its own rig.`;
    for (const joint of this._bind_joints) {
      if (!candidate._joint_names.has(joint)) {
        return `the rig of ${_Format.name_of(candidate)} has no joint "${joint}". Use a rig baked from the same skeleton.`;
      }
    }
    return '';
  }
}
