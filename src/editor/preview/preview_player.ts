import { GatClipOptions } from '../../bake/gat_clip_options';
import { GatCharacter } from '../../data/gat_character';
import { GatClip } from '../../data/gat_clip';
import { GatOverrideOptions } from '../../data/gat_override_options';
import { GatRig } from '../../data/gat_rig';
import { GatSequence } from '../../data/gat_sequence';
import { GatVariation } from '../../data/variation/gat_variation';
import { GatMultiMeshInstance3D } from '../../nodes/gat_multi_mesh_instance_3d';
import { _Document } from '../dock/document';
import { _VariationValues } from '../variation/variation_values';
import { _PreviewTarget } from './preview_target';

/** Drives a crowd of one, as a game would, to show the selected clip or a blend. */
export class _PreviewPlayer extends Node {
  crowd: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
  transition_time: float = 0.2;
  is_playing: boolean = true;
  /** -1 leaves the choice to the crowd. */
  level: int = -1;
  /** Where the rig allows it. */
  is_mirrored: boolean = false;
  /** The chain that follows a target, if any. */
  ik_chain: string = '';
  /** Leaves the variation's colour regions out. */
  has_own_colors: boolean = false;
  _target: _PreviewTarget = new _PreviewTarget();
  _document: _Document;
  _sequence: PackedStringArray = PackedStringArray();
  _position: float = 0.0;
  _override: string = '';
  _weight: float = 1.0;
  _shown_mesh: ArrayMesh | null = null;
  _shown_rig: GatRig | null = null;
  _shown_name: string = '';
  _shown_level: int = -1;
  _options: GatOverrideOptions = new GatOverrideOptions();
  _rest_time: float = 0.0;
  _is_look_stale: boolean = true;
  _had_own_colors: boolean = false;

  constructor(document: _Document) {
    super();
    this._document = document;
    this.crowd.instance_count = 1;
    this.crowd.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_MANUAL;
    this.add_child(this.crowd);
    this.add_child(this._target);
    document.scrubbed.connect(this._scrub);
    document.changed.connect(() => this.set('_is_look_stale', true));
  }

  /** With no clips, the selected one plays. */
  blend(clips: PackedStringArray, position: float, override: string, weight: float): void {
    this._sequence = clips;
    this._position = position;
    this._override = override;
    this._weight = weight;
  }

  /** Catches up with the document and the settings, and moves time on. */
  step(delta: float): void {
    const is_new_rig: boolean = this._follow_character();
    if (this._shown_rig === null) return;
    if (this._is_look_stale || this.has_own_colors !== this._had_own_colors) this._follow_look();
    const name: string = this._choose_base();
    if (name !== this._shown_name || is_new_rig) {
      this._shown_name = name;
      if (name === '') this.crowd.stop(0);
      else this.crowd.play(0, StringName(name), this.is_playing ? this.transition_time : 0.0);
      if (is_new_rig || !this.is_playing) this._seek_playhead();
    }
    if (this._sequence.size() > 1 && this.crowd.get_blend_position(0) !== this._position)
      this.crowd.set_blend_position(0, this._position);
    this._follow_override();
    const mirrors: boolean = this.is_mirrored && this._shown_rig._find_mirroring() !== null;
    if (mirrors !== this.crowd.is_instance_mirrored(0)) this.crowd.set_instance_mirrored(0, mirrors);
    this._target.lead(this.crowd, this.ik_chain, this.is_playing ? delta : 0.0);
    if (this.is_playing) this._advance(delta);
  }

  /** Returns whether the rig is another, on which the instance plays nothing yet. */
  _follow_character(): boolean {
    const character: GatCharacter | null = this._document.character;
    const mesh: ArrayMesh | null = character === null ? null : character._meshes[0];
    const rig: GatRig | null = this._document.get_rig();
    if (mesh === this._shown_mesh && rig === this._shown_rig && this.level === this._shown_level) return false;
    // A copy, so that the crowd changes only here.
    const shown: GatCharacter | null = character === null ? null : (character.duplicate() as GatCharacter);
    if (shown !== null && this.level >= 0 && this.level < shown.get_lod_count()) {
      shown._meshes = shown._meshes.slice(this.level, this.level + 1);
      shown._mesh_errors = PackedFloat32Array([0.0]);
    }
    this.crowd.variation = null;
    this.crowd.character = shown;
    this._is_look_stale = true;
    const is_new_rig: boolean = rig !== this._shown_rig;
    this._shown_mesh = mesh;
    this._shown_rig = rig;
    this._shown_level = this.level;
    return is_new_rig;
  }

  /** The one figure has the model's own size, which the skeleton and the bounds are drawn at, and all its props. */
  _follow_look(): void {
    const character: GatCharacter = this._document.character as GatCharacter;
    const shown: GatCharacter = this.crowd.character as GatCharacter;
    this._is_look_stale = false;
    this._had_own_colors = this.has_own_colors;
    if (shown.material_overrides !== character.material_overrides)
      shown.material_overrides = character.material_overrides;
    if (shown.variation !== character.variation) shown.variation = character.variation;
    if (character.variation === null) {
      if (this.crowd.variation !== null) this.crowd.variation = null;
      return;
    }
    const values: Dictionary = _VariationValues.of(character.variation);
    for (const left_out of ['size_range', 'prop_chances', 'blend_shape_ranges']) values.erase(left_out);
    if (this.has_own_colors) values.set('color_regions', []);
    const own: GatVariation = this.crowd.variation === null ? new GatVariation() : this.crowd.variation;
    _VariationValues.put(own, values);
    if (this.crowd.variation === null) this.crowd.variation = own;
  }

  _choose_base(): string {
    for (const name of this._sequence)
      if (!(this._shown_rig as GatRig).has_clip(StringName(name))) this._sequence = PackedStringArray();
    if (this._sequence.size() === 1) return this._sequence[0];
    if (this._sequence.is_empty()) {
      const clip: GatClip | null = this._document.find_clip();
      return clip === null ? '' : clip.resource_name;
    }
    // An edit to a sequence that is playing would not show, so each row of clips has its own name.
    const sequence: GatSequence = new GatSequence();
    sequence.name = StringName(str(this._sequence));
    sequence.clips = this._sequence;
    if (String(sequence.name) !== this._shown_name) this.crowd.sequences = [sequence];
    return String(sequence.name);
  }

  _follow_override(): void {
    const name: string = (this._shown_rig as GatRig).has_clip(StringName(this._override)) ? this._override : '';
    const fade_time: float = this.is_playing ? this.transition_time : 0.0;
    if (name === '' && this.crowd.get_override_clip(0) !== '') this.crowd.stop_override(0, 0, fade_time);
    if (name === '') return;
    if (name !== String(this.crowd.get_override_clip(0))) {
      this._options = new GatOverrideOptions();
      this._options.loop = true;
      this._options.weight = this._weight;
      this._options.fade_in_time = fade_time;
      this.crowd.play_override(0, StringName(name), this._options);
    } else if (this._options.weight !== this._weight) {
      this._options.weight = this._weight;
      this.crowd.set_override_weight(0, 0, this._weight);
    }
  }

  _advance(delta: float): void {
    this.crowd.advance(delta);
    this._rest_time = this.crowd.is_playing(0) || this._shown_name === '' ? 0.0 : this._rest_time + delta;
    if (this._rest_time > _PreviewPlayer.REST_TIME) this.crowd.play(0, StringName(this._shown_name), 0.0);
    const row: GatClipOptions | null = this._document.get_row();
    if (row !== null && this._sequence.is_empty() && this._shown_name !== '')
      this._document.playhead = row.start_time + this.crowd.get_current_animation_position(0) * row.speed;
  }

  _scrub(): void {
    this.is_playing = false;
    this.step(0.0);
    if (this._shown_rig === null || this._shown_name === '') return;
    // Stopping ends a fade that would otherwise stand frozen.
    this.crowd.stop(0);
    this.crowd.play(0, StringName(this._shown_name), 0.0);
    this._seek_playhead();
  }

  _seek_playhead(): void {
    const row: GatClipOptions | null = this._document.get_row();
    if (row === null || this._shown_name === '' || !this._sequence.is_empty()) return;
    // A loop's very end is its start.
    const last: float = this.crowd.get_current_animation_length(0) * 0.9999;
    this.crowd.seek(0, clampf((this._document.playhead - row.start_time) / row.speed, 0.0, last));
  }
}

export namespace _PreviewPlayer {
  /** Seconds for which a clip that does not loop shows its end before it plays again. */
  export const REST_TIME: float = 0.6;
}
