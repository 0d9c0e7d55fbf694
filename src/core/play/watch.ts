import { _FrameLayout } from '../../data/frame_layout';
import { _Cast } from './cast';
import { _Clips } from './clips';
import { _Interests } from './interests';
import { _Layer } from './layer';
import { _Player } from './player';

/** Schedules the players again when there may be more to report or to move, and visits only those that it concerns. */
export class _Watch extends _Cast {
  _is_stale: boolean = false;
  // By slot.
  _stale_slots: PackedByteArray = PackedByteArray();

  mark_stale(slot: int): void {
    this._stale_slots[slot] = 1;
    this._is_stale = true;
  }

  mark_all_stale(): void {
    this._stale_slots.fill(1);
    this._is_stale = true;
  }

  /** Gives a new instance a player, if following autoplay from afar will not do. */
  welcome(id: int): void {
    if (!this._does_autoplay_need_players()) return;
    const player: int = this.peek(id);
    if (this.players.find_end(player) === INF || !this.autoplay.has_begun() || this.do_clips_change()) {
      this.keep(id, player);
      return;
    }
    this.players.clear(player);
    this.autoplay.fill_player(player, id, this.heard_until(), this.stage.clock);
    this.keep_changed(id, player);
  }

  _does_autoplay_need_players(): boolean {
    return this._has_autoplay_one_shot_begun() || this._is_autoplay_watched(false);
  }

  _has_autoplay_one_shot_begun(): boolean {
    // Where clips change, a one-shot starts with each turn that draws it.
    if (this.runner.is_running || this.do_clips_change()) return false;
    for (const slot of this.autoplay.slots)
      if (slot !== _FrameLayout.SLOT_STILL && this.stage.clips.loop_modes[slot] === Animation.LOOP_NONE)
        return this.autoplay.has_begun();
    return false;
  }

  /** Whether untouched instances need players of their own. */
  _is_autoplay_watched(must_be_stale: boolean): boolean {
    const interests: _Interests = this.schedule.interests;
    if (!this.runner.is_running) {
      for (const slot of this.autoplay.slots) {
        if (must_be_stale && this._stale_slots[slot] === 0) continue;
        if (interests.cares_about(slot, this.stage.clips.loop_modes[slot]) || this._is_applied(slot)) return true;
      }
      return false;
    }
    // A step of root motion must be gathered before each change of layers, and chance falls differently for each instance.
    const is_each_apart: boolean = this._root_motion.is_on || this.runner.has_chance;
    for (const index of range(this.runner.count_clips())) {
      const played: int = this.runner.slot_of_clip(index);
      if (must_be_stale && this._stale_slots[played] === 0) continue;
      if (is_each_apart || interests.cares_about(played, this.runner.loop_mode_of_clip(index))) return true;
    }
    return false;
  }

  _is_applied(slot: int): boolean {
    return this._root_motion.is_on && this._root_motion.must_apply(slot);
  }

  _reschedule_stale(): void {
    if (this._is_autoplay_watched(true)) {
      for (const id of range(this._roll.count)) if (this._roll.has_instance(id)) this.adopt(id, this.peek(id));
    } else if (this._keep_slots_that_matter()) {
      for (const player of range(_Player.FIRST_OWN, this.players.end, _Player.SIZE))
        if (this._plays_stale_slot(player)) this.adopt(this.players.tags[player + _Player.ID], player);
    }
    this._stale_slots.fill(0);
    this._is_stale = false;
  }

  /** Unmarks the clips that nobody plays, or that give nothing to do. Returns whether any is left. */
  _keep_slots_that_matter(): boolean {
    const clips: _Clips = this.stage.clips;
    const interests: _Interests = this.schedule.interests;
    for (const slot of range(clips.count)) {
      if (this._stale_slots[slot] === 0) continue;
      const is_played: boolean = this.players.layers.uses[slot] > 0;
      const is_heard: boolean =
        interests.cares_about(slot, Animation.LOOP_NONE) || interests.cares_about(slot, Animation.LOOP_LINEAR);
      this._stale_slots[slot] = int(is_played && (is_heard || this._is_applied(slot)));
    }
    return this._stale_slots.has(1);
  }

  _plays_stale_slot(player: int): boolean {
    const tags: PackedInt32Array = this.players.layers.tags;
    let layer: int = this.players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE && this._stale_slots[tags[layer + _Layer.SLOT]] === 0)
      layer = tags[layer + _Layer.NEXT];
    return layer !== _Layer.NONE;
  }
}
