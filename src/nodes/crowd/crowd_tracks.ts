import { _FrameLayout } from '../../data/frame_layout';
import { GatClip } from '../../data/gat_clip';
import { _CrowdGuard } from '../crowd_guard';
import { _CrowdMorphs } from './crowd_morphs';

// The methods of the VATMultiMeshInstance3D add-on. A track number is a clip's index in GatRig.get_clip_names().
export class _CrowdTracks extends _CrowdMorphs {
  /**
   * Sets an instance's clip, starting point and alpha at once. This and the other methods that speak of tracks are for
   * projects that come from VATMultiMeshInstance3D. A track is a clip's index.
   */
  update_instance(id: int, animation_offset: float, track_number: int, alpha: float): void {
    this._update_instances(this._one(id), animation_offset, track_number, alpha);
  }

  /** Does [method update_instance] for every instance. */
  update_all_instances(animation_offset: float, track_number: int, alpha: float): void {
    this._update_instances(this.get_instance_ids(), animation_offset, track_number, alpha);
  }

  /** Jumps to a share of the clip, from 0 to 1. It is ignored unless [member rand_anim_offset] is on. */
  update_instance_animation_offset(id: int, animation_offset: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    guard.check_range('the offset', animation_offset, 0.0, 1.0);
    if (!guard.can_play(id, 'set the offset of %') || !this.rand_anim_offset) return;
    this.seek(id, animation_offset * this.get_current_animation_length(id));
  }

  /**
   * Plays the clip with this index in [method GatRig.get_clip_names]. While [member rand_anim_offset] is on, a loop
   * starts at the share that the previous one had reached, so that instances stay out of step.
   */
  update_instance_track(id: int, track_number: int): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    const clip: GatClip | null = this._find_track(guard, this._one(id), track_number);
    if (!guard.passes(`play track ${track_number} on %`, this._one(id)) || clip === null) return;
    const offset: float = this.get_current_animation_position(id) / maxf(this.get_current_animation_length(id), 0.001);
    this.play(id, clip.resource_name);
    if (this.rand_anim_offset && clip.loop_mode !== Animation.LOOP_NONE) this.seek(id, offset * clip.length);
  }

  /** The same as [method set_instance_alpha] with no fade. */
  update_instance_alpha(id: int, alpha: float): void {
    this.set_instance_alpha(id, alpha);
  }

  /** Plays the next clip of the character. After the last comes the first. */
  play_next_track_instance(id: int): void {
    if (!new _CrowdGuard(this._gat_state).can_play(id, 'play the next track on %')) return;
    const count: int = this._gat_state.playback.table.rig._clips.size();
    this.update_instance_track(id, (this.get_track_number_from_instance(id) + 1) % maxi(1, count));
  }

  /** The index of the instance's clip. -1 if it has none, or plays a sequence. */
  get_track_number_from_instance(id: int): int {
    return this.get_track_number_from_name(String(this.get_current_clip(id)));
  }

  /** The index of the clip with this name, or -1. */
  get_track_number_from_name(track_name: string): int {
    if (this._gat_state.playback === null) return -1;
    return maxi(-1, this._gat_state.playback.table.find_slot(StringName(track_name)) - _FrameLayout.SLOT_FIRST_CLIP);
  }

  /** The clip's first and last frame, as if the stored frames of all clips were laid end to end. */
  get_start_end_frames_from_track_number(track_number: int): Vector2i {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    const clip: GatClip | null = this._find_track(guard, PackedInt32Array(), track_number);
    if (!guard.passes(`get the frames of track ${track_number}`) || clip === null) return Vector2i(-1, -1);
    let start: int = 0;
    for (const earlier of this._gat_state.playback.table.rig._clips.slice(0, track_number))
      start += earlier._count_frames();
    return Vector2i(start, start + clip._count_frames() - 1);
  }

  /** The first and last frame of the instance's clip, or (-1, -1) if it has none. */
  get_start_end_frames_from_instance(id: int): Vector2i {
    const track_number: int = this.get_track_number_from_instance(id);
    return track_number < 0 ? Vector2i(-1, -1) : this.get_start_end_frames_from_track_number(track_number);
  }

  /** The index of the clip that has this first and last frame, or -1. */
  get_track_number_from_track_vector(track_vector: Vector2i): int {
    for (const track_number of range(
      this._gat_state.playback === null ? 0 : this._gat_state.playback.table.rig._clips.size(),
    )) {
      if (this.get_start_end_frames_from_track_number(track_number) === track_vector) return track_number;
    }
    return -1;
  }

  _find_track(guard: _CrowdGuard, ids: PackedInt32Array, track_number: int): GatClip | null {
    if (!guard.check_players(ids)) return null;
    const clips: GatClip[] = this._gat_state.playback.table.rig._clips;
    if (track_number >= 0 && track_number < clips.size()) return clips[track_number];
    guard.fail(`the character has tracks 0 to ${clips.size() - 1}. See get_track_number_from_name().`);
    return null;
  }

  _update_instances(ids: PackedInt32Array, offset: float, track_number: int, alpha: float): void {
    const guard: _CrowdGuard = new _CrowdGuard(this._gat_state);
    const clip: GatClip | null = this._find_track(guard, ids, track_number);
    guard.check_range('the offset', offset, 0.0, 1.0);
    guard.check_range('alpha', alpha, 0.0, 1.0);
    if (!guard.passes('update %', ids) || clip === null) return;
    this._gat_looks.fade(ids, alpha, 0.0, 0.0);
    this._gat_players.play(ids, clip.resource_name, -1.0, 1.0);
    if (this.rand_anim_offset) this._gat_edits.seek(ids, offset * clip.length);
  }
}
