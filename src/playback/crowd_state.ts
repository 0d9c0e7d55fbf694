import { _Core } from '../core/core';
import { _Looks } from '../core/space/looks';
import { _DressLayout } from '../data/dress_layout';
import { _FrameLayout } from '../data/frame_layout';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { GatIKChain } from '../data/gat_ik_chain';
import { GatRig } from '../data/gat_rig';
import { GatSequence } from '../data/gat_sequence';
import { _Layout } from '../data/layout';
import { _Names } from '../data/names';
import { GatVariation } from '../data/variation/gat_variation';
import { _Words } from '../data/words';
import { _Cores } from '../native/cores';
import { _BlendSettings } from './blend_settings';
import { _CrowdPoses } from './crowd_poses';
import { _Wardrobe } from './dress/wardrobe';
import { _EventNames } from './event_names';
import { _GraphState } from './graph/graph_state';
import { _IkGoals } from './ik/ik_goals';
import { _Playback } from './playback';
import { _ShapeNames } from './shape_names';
import { _ShapeRanges } from './shape_ranges';
import { _Ticks } from './ticks';

/** All that there is to a crowd, apart from its node and its drawing. */
export class _CrowdState extends RefCounted {
  instance_removed = gd.signal<[id: int]>();
  /** Playback has started over, and autoplay is yet to be set. */
  restarted = gd.signal();
  /** What poses are made from has changed, so the crowd needs a new renderer. */
  poses_changed = gd.signal();
  /** The variation in force was replaced or edited, or its seed changed. */
  variation_changed = gd.signal();
  /** One of the node's material slots has another material. */
  materials_changed = gd.signal();

  core: _Core = _Cores.create();
  is_native: boolean = _Cores.is_native(this.core);
  ticks: _Ticks = new _Ticks(this.core);
  shapes: _ShapeNames = new _ShapeNames(this.core);
  shape_ranges: _ShapeRanges = new _ShapeRanges();
  /** Counts the instances that were added, so that a renderer can tell when one must not wait. */
  arrivals: int = 0;
  ik: _IkGoals = new _IkGoals(this.core);
  settings: _BlendSettings = new _BlendSettings(this.core);
  event_names: _EventNames = new _EventNames(this.core);
  graphs: _GraphState = new _GraphState(this.core);
  poses: _CrowdPoses = new _CrowdPoses(this.core, this.ik);
  /** Whether the variation has rules for autoplay's clips, which the passes need code for. */
  varies_clips: boolean = false;
  /** The farthest that a held pose has taken the skin from the origin, and whether one has scaled a joint. */
  held_reach: float = 0.0;
  holds_scale: boolean = false;
  /** True during a step, when only the handlers of its signals can call the crowd. */
  is_advancing: boolean = false;
  /** Null while there is no character that can be played. */
  playback!: _Playback;
  /** The playback's slots by name, or none. */
  slots: Dictionary<unknown, int> = Dictionary();
  character: GatCharacter | null = null;
  /** The one in force: the crowd's own, or else the character's. */
  variation: GatVariation | null = null;
  /** What lots are drawn with: 24 bits of the variation's seed plus the crowd's. */
  variation_seed_bits: int = 0;
  crowd_seed: int = 0;
  wardrobe: _Wardrobe = new _Wardrobe(this.core);
  /** As at the layout's FRAME_SIZES. */
  sizes: Vector3 = Vector3.ZERO;
  /** The node's own materials, by the name of their slot. */
  slot_materials: Dictionary<StringName, Material> = Dictionary();
  sequences: GatSequence[] = [];
  attachments: GatAttachment[] = [];
  /** By attachment: which of the crowd's bars it is, or the colour region that it shows, or -1. */
  marker_sources: PackedInt32Array = PackedInt32Array();
  /** What each of the looks' switches stands for. Unused places are empty. */
  switch_names: PackedStringArray = PackedStringArray();
  // The bytes of the last bulk move, and the core's count of moves after it.
  _row_bytes: PackedByteArray = PackedByteArray();
  _row_bytes_at: int = -1;

  constructor() {
    super();
    if (!this.is_native) this.core.run_as_script();
  }

  /** Leaves out the removed ids. Those that are out of range stay, so that a command refuses them. */
  list_present(ids: PackedInt32Array): PackedInt32Array {
    return this.core.count_free_ids() === 0 ? ids : this.core.drop_removed(ids);
  }

  set_transform(id: int, transform: Transform3D): void {
    this.ticks.announce();
    this.core.set_transform(id, transform);
  }

  /** Returns false, and changes nothing, for a bad id, length or number. */
  set_rows(rows: PackedFloat32Array, first_id: int): boolean {
    this.ticks.announce();
    if (this.is_native) return this.core.set_rows(rows, first_id, false);
    const bytes: PackedByteArray = rows.to_byte_array();
    if (!this.core.set_rows(rows, first_id, _Words.are_finite(bytes))) return false;
    this._row_bytes = bytes;
    this._row_bytes_at = this.core.count_moves();
    return true;
  }

  /** All the transforms as bytes, if the fallback has them from a bulk move. That saves it a copy. Else nothing. */
  take_row_bytes(): PackedByteArray {
    const bytes: PackedByteArray = this._row_bytes;
    this._row_bytes = PackedByteArray();
    const is_whole: boolean = bytes.size() === this.core.get_count() * _Layout.MATRIX_WORDS * 4;
    return is_whole && this._row_bytes_at === this.core.count_moves() ? bytes : PackedByteArray();
  }

  /** Where the instance is drawn in this frame, and how large. */
  get_drawn_transform(id: int): Transform3D {
    return this.core.get_drawn_transform(id, this.ticks.find_lag());
  }

  /** Another rig, or one that was baked again, has other clips, so only the graph's state is kept. Returns whether that happened. */
  set_character(new_character: GatCharacter | null): boolean {
    this.character = new_character;
    this.follow_switches();
    const rig: GatRig | null =
      new_character !== null && new_character._find_problem() === '' ? new_character._get_played_rig() : null;
    this.ik.set_character(rig === null ? null : new_character);
    if (this.playback === null && rig === null) return false;
    if (this.playback !== null && rig !== null && this.playback.table.refit(rig)) {
      this.poses.follow_rig(this.playback);
      return false;
    }
    this.holds_scale = false;
    this.graphs.hold();
    this.restart(rig, this.core.get_clock());
    this.graphs.carry();
    return true;
  }

  /** With no rig, there is nothing to play. */
  restart(rig: GatRig | null, clock: float): void {
    if (this.playback !== null) this.playback.retire();
    this.held_reach = 0.0;
    if (rig === null) {
      this.core.restart_playback(clock, PackedFloat64Array(), PackedInt32Array(), 0, 0, PackedInt32Array());
      this.playback = null as never;
      this.slots = Dictionary();
    } else {
      this.playback = new _Playback(this.core, rig, this.settings, this.event_names, clock);
      this.playback.clips_changed.connect(this._follow_clips);
      this.slots = this.playback.table.slots;
    }
    this.poses.follow_rig(this.playback);
    this.graphs.start(this.playback);
    this.restarted.emit();
  }

  /** Takes the clip table's `replaced_data`, and the IK's `legs`. All that is playing plays on. */
  change_poses(replaced_data: Dictionary<int, PackedByteArray>, legs: GatIKChain[]): void {
    const has_new_data: boolean = this.playback !== null && replaced_data !== this.playback.table.replaced_data;
    if (!has_new_data && this._describe_chains(legs) === this._describe_chains(this.ik.legs)) return;
    this.ik.legs = legs;
    if (this.playback === null) return;
    this.playback.table.replaced_data = replaced_data;
    this.ik.set_character(this.character);
    this.poses.follow_rig(this.playback);
    this.poses_changed.emit();
  }

  _describe_chains(chains: GatIKChain[]): unknown[] {
    const fields: unknown[] = [];
    for (const chain of chains) fields.append([chain.joint, chain.middle_joint, chain.root_joint, chain.direction]);
    return fields;
  }

  /** Call when the core has new held poses. */
  follow_held_poses(): void {
    this.playback.table.held_places = this.core.count_held_places();
    this.held_reach = this.core.get_held_reach();
    if (this.holds_scale || this.core.get_held_swell() <= _CrowdState.UNSEEN_SWELL) return;
    this.holds_scale = true;
    this.poses_changed.emit();
  }

  set_blend_times(times: Dictionary<string, float>): void {
    this.settings.times = times;
    if (this.playback !== null) this.playback.table.follow_blend_times();
  }

  _follow_clips(): void {
    this.poses.follow_clips(this.playback);
  }

  list_clip_names(): PackedStringArray {
    return this.playback === null ? PackedStringArray() : this.playback.table.rig._list_playable_names();
  }

  list_joint_names(): PackedStringArray {
    return this.playback === null ? PackedStringArray() : this.playback.table.rig.get_joint_names();
  }

  /** Tells the variation, sequences and attachments what to list in their drop-downs. They do not know their crowd. */
  offer_names(): void {
    if (this.variation !== null && this.playback !== null) {
      const materials: PackedStringArray = (this.character as GatCharacter).get_material_names();
      this.variation._offer_names(this.list_switch_names(), materials, this.shapes.names, this.list_clip_names());
    }
    for (const sequence of this.sequences) if (sequence !== null) sequence._offered_clips = this.list_clip_names();
    for (const attachment of this.attachments)
      if (attachment !== null)
        attachment._offered_rig =
          this.playback === null ? new WeakRef() : (weakref(this.playback.table.rig) as WeakRef);
  }

  /** Call after each edit of it too. */
  set_variation(in_force: GatVariation | null, own_seed: int): void {
    this.variation = in_force;
    this.crowd_seed = own_seed;
    this.variation_seed_bits = in_force === null ? 0 : (in_force.random_seed + own_seed) & _DressLayout.LOT_MASK;
    this.follow_rules();
    this._set_sizes(in_force === null ? Vector2.ONE : in_force.size_range);
    this.offer_names();
    const needs_shaders: boolean = this.shape_ranges.follow(in_force, this.variation_seed_bits);
    if (this.follow_markers() || needs_shaders) this.poses_changed.emit();
    this.variation_changed.emit();
  }

  /** Call when the attachments or the regions change. Returns whether any marker now shows something else. */
  follow_markers(): boolean {
    const regions: PackedStringArray = this.wardrobe.region_names;
    const before: PackedInt32Array = this.marker_sources;
    this.marker_sources = PackedInt32Array();
    let bars: int = 0;
    for (const attachment of this.attachments) {
      let source: int = -1;
      if (attachment !== null && attachment._is_bar()) {
        if (bars < _DressLayout.MAX_BARS) source = bars;
        bars += 1;
      } else if (attachment !== null && attachment._get_region() !== '')
        source = regions.find(String(attachment._get_region()));
      if (attachment !== null) attachment._offered_regions = regions;
      this.marker_sources.append(source);
    }
    return before !== this.marker_sources;
  }

  /** Why a ring or a bar cannot show what it is meant to, or an empty string. */
  find_marker_problem(number: int): string {
    const attachment: GatAttachment = this.attachments[number];
    if (this.marker_sources[number] >= 0) return '';
    if (attachment._is_bar()) return `a crowd can have ${_DressLayout.MAX_BARS} bars. Remove one.`;
    const region: string = String(attachment._get_region());
    if (region === '') return '';
    const way_out: string = _Names.suggest(region, attachment._offered_regions);
    return `the crowd's variation has no colour region "${region}". ${way_out}`;
  }

  _set_sizes(ends: Vector2): void {
    const sorted: Vector3 = Vector3(minf(ends.x, ends.y), maxf(ends.x, ends.y), this.variation_seed_bits);
    this.sizes = ends === Vector2.ONE ? Vector3.ZERO : sorted;
    this.core.set_sizes(sorted.x, sorted.y, this.variation_seed_bits);
  }

  follow_rules(): void {
    this.wardrobe.follow(this.variation, this.variation_seed_bits, this.switch_names, this.attachments);
  }

  /** The meshes and attachments that can be switched. */
  list_switch_names(): PackedStringArray {
    const names: PackedStringArray = PackedStringArray();
    for (const name of this.switch_names) if (name !== '') names.append(name);
    return names;
  }

  set_slot_material(slot: StringName, material: Material | null): void {
    if (material === null) this.slot_materials.erase(slot);
    else this.slot_materials.set(slot, material);
    this.materials_changed.emit();
  }

  /** Call when the character's meshes or the attachments change. */
  follow_switches(): void {
    const names: PackedStringArray = this.character === null ? PackedStringArray() : this.character.get_mesh_names();
    names.resize(_Looks.FIRST_ATTACHMENT);
    for (const attachment of this.attachments.slice(0, _FrameLayout.SWITCHES_PER_WORD)) {
      names.append(attachment === null ? '' : String(attachment.name));
    }
    const old_names: PackedStringArray = this.switch_names;
    this.switch_names = names;
    this.move_switches(old_names);
    this.follow_rules();
  }

  /** Keeps each instance's switches with their names, when they were set for other meshes or attachments. */
  move_switches(old_names: PackedStringArray): void {
    if (old_names === this.switch_names) return;
    const targets: PackedInt32Array = PackedInt32Array();
    for (const name of old_names) targets.append(this.switch_names.find(name));
    this.core.move_switches(targets);
  }

  /** True for a switch whose mesh is shown until it is switched. */
  is_shown_by_default(index: int): boolean {
    return index < _Looks.FIRST_ATTACHMENT || this.attachments[index - _Looks.FIRST_ATTACHMENT].visible_by_default;
  }

  /** Returns the id: the last one removed if there is one, else a new one. */
  add_instance(transform: Transform3D): int {
    let id: int = this.core.reuse_id();
    if (id < 0) {
      id = this.core.get_count();
      this.core.set_count(id + 1);
    }
    this.set_transform(id, transform);
    this.core.teleport(id, 1);
    this.arrivals += 1;
    return id;
  }

  /** Passes over those that are removed already. */
  remove_instances(ids: PackedInt32Array): void {
    if (!this.instance_removed.has_connections()) this.core.remove_instances(ids);
    else for (const id of ids) if (this.core.has_instance(id)) this.remove_instance(id);
  }

  remove_instance(id: int): void {
    this.core.remove_instance(id);
    this.instance_removed.emit(id);
  }
}

export namespace _CrowdState {
  /** Physics leaves a bone's scale this far from what it was. */
  export const UNSEEN_SWELL: float = 0.001;
}
