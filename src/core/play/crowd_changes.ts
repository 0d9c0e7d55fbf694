import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';
import { _Players } from './players';
import { _Watch } from './watch';

/** Carries a change that is made to the whole crowd over to the players. */
export class _CrowdChanges extends _Watch {
  /** Call when the count of the instances has changed. */
  follow_count(): void {
    const count: int = this._roll.count;
    const old_count: int = this.players.by_id.size();
    for (const id of range(count, old_count)) {
      if (this.players.by_id[id] === _Player.NONE) continue;
      this.schedule.events.forget_instance(id);
      this.remove(id);
    }
    this.players.by_id.resize(count);
    this.changed.reserve(count);
    if (this.notes_touches) this.touched.reserve(count);
    if (count > old_count && this.stage.clips.count > 0 && this._does_autoplay_need_players())
      for (const added of range(old_count, count)) this.welcome(added);
  }

  /** Call after changing `autoplay`. New clips also take back the instances that only needed a player of their own. */
  follow_autoplay(has_new_clips: boolean): void {
    const players: _Players = this.players;
    const is_dealt_anew: boolean = has_new_clips || this.runner.is_running;
    for (const player of range(players.end - _Player.SIZE, _Player.FIRST_OWN - 1, -_Player.SIZE)) {
      const is_untouched: boolean = is_dealt_anew && !players.has_flag(player, _Player.IS_COMMANDED);
      if (is_untouched || players.has_flag(player, _Player.FOLLOWS_AUTOPLAY))
        this.remove(players.tags[player + _Player.ID]);
    }
    this._follow_shared_layers();
  }

  /** Puts every instance on the runner's graph, or those that were on one back on autoplay. Mirroring and overrides stay. */
  follow_graph(): void {
    const players: _Players = this.players;
    for (const player of range(players.end - _Player.SIZE, _Player.FIRST_OWN - 1, -_Player.SIZE)) {
      const id: int = players.tags[player + _Player.ID];
      players.release_graph_words(this.edit(id));
      if (!this.runner.is_running && !players.is_on_graph(player)) continue;
      const is_mirrored: boolean = players.has_flag(player, _Player.IS_MIRRORED);
      players.end_pause(player, this.stage.clock);
      const kept: int = players.take_overrides(player);
      this.remove(id);
      if (!is_mirrored && kept === _Layer.NONE) continue;
      const fresh: int = this.peek(id);
      players.set_flag(fresh, _Player.IS_MIRRORED, is_mirrored);
      players.layers.join(players.tags[fresh + _Player.FIRST], kept);
      this.commit(id, fresh);
    }
    this._follow_shared_layers();
  }

  /** Call after a change to the settings that graphs are worked out by. */
  wake_graphs(): void {
    if (!this.runner.is_running) return;
    this.players.wake_graph(_Player.SHARED, this.stage.clock);
    for (const player of range(_Player.FIRST_OWN, this.players.end, _Player.SIZE))
      if (this.players.is_on_graph(player)) this.wake_graph(this.players.tags[player + _Player.ID], player);
  }

  /** Has every clip play the other way from here. */
  turn_round(): void {
    const has_clips: boolean = this.stage.clips.count > 0;
    // A one-shot turns round where it stopped, which the shared layers do not know.
    const has_one_shots: boolean = has_clips && this._has_autoplay_one_shot_begun();
    if (has_one_shots) this._give_all_players();
    this.autoplay.note_turn();
    this.stage.direction = -this.stage.direction;
    if (!has_clips) return;
    if (this.do_clips_change()) this.follow_autoplay(false);
    for (const player of range(_Player.FIRST_OWN, this.players.end, _Player.SIZE))
      this._turn_player(player, has_one_shots);
    if (this.runner.is_running) this.runner.evaluate(_Player.SHARED, this.stage.clock);
    this._follow_shared_layers();
  }

  /** Has the layers of a clip carry on from where they are, in another loop mode. */
  change_loop_mode(slot: int, mode: int): void {
    const is_autoplayed: boolean = !this.runner.is_running && this.autoplay.slots.has(slot);
    if (is_autoplayed && this.autoplay.has_begun() && !this.do_clips_change()) this._give_all_players();
    else if (is_autoplayed) this.follow_autoplay(false);
    for (const index of range(this.runner.is_running ? this.runner.count_clips() : 0)) {
      if (this.runner.slot_of_clip(index) !== slot) continue;
      this.wake_graphs();
      break;
    }
    const end: int = this.players.layers.uses[slot] > 0 ? this.players.end : 0;
    for (const player of range(_Player.FIRST_OWN, end, _Player.SIZE)) this._change_player_loop_mode(player, slot, mode);
    this.stage.clips.loop_modes[slot] = mode;
    this.mark_stale(slot);
  }

  _follow_shared_layers(): void {
    this.tables_version += 1;
    this.mark_all_stale();
  }

  _give_all_players(): void {
    for (const id of range(this._roll.count))
      if (this._roll.has_instance(id) && this.players.by_id[id] === _Player.NONE) this.keep(id, this.peek(id));
  }

  _turn_player(player: int, leaves_autoplay: boolean): void {
    const layers: _Layers = this.players.layers;
    const id: int = this.players.tags[player + _Player.ID];
    const now: float = this.players.time_at(this.edit(id), this.stage.clock);
    let layer: int = this.players.find_first(player, _Layer.ROLE_OUTGOING);
    while (layer !== _Layer.NONE) {
      layers.rebase(layer, now);
      layers.set_rate(layer, -layers.words[layer + _Layer.RATE], 0.0);
      layer = layers.tags[layer + _Layer.NEXT];
    }
    this.base.retime(player, now);
    if (this.players.has_flag(player, _Player.FOLLOWS_AUTOPLAY) && !leaves_autoplay) this.keep(id, player);
    else this.keep_changed(id, player);
  }

  _change_player_loop_mode(player: int, slot: int, mode: int): void {
    const layers: _Layers = this.players.layers;
    const id: int = this.players.tags[player + _Player.ID];
    const now: float = this.players.time_at(this.edit(id), this.stage.clock);
    let is_changed: boolean = false;
    let layer: int = this.players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      if (layers.tags[layer + _Layer.SLOT] === slot && layers.tags[layer + _Layer.HAS_OWN_LOOP_MODE] === 0) {
        layers.set_loop_mode(layer, now, mode);
        is_changed = true;
      }
      layer = layers.tags[layer + _Layer.NEXT];
    }
    if (!is_changed) return;
    this.players.set_flag(player, _Player.HAS_ENDED, this.players.has_run_out(player, now));
    this.keep_changed(id, player);
  }
}
