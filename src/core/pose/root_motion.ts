import { _Layout } from '../../data/layout';
import { _Vector } from '../math/vector';
import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _Places } from '../space/places';
import { _LayerWeights } from './layer_weights';
import { _RootFrame } from './root_frame';
import { _RootPaths } from './root_paths';
import { _RootSteps } from './root_steps';
import { _RootTravel } from './root_travel';
import { _Skeleton } from './skeleton';

/** AnimationMixer's root motion. It is worked out only for an instance that is asked about, edited or moved. */
export class _RootMotion extends RefCounted {
  is_on: boolean = false;
  applies: boolean = false;
  paths: _RootPaths = new _RootPaths();
  frame: _RootFrame = new _RootFrame();
  /** How many instances the next step will visit. */
  mover_count: int = 0;
  _stage: _Stage;
  _places: _Places;
  _skeleton: _Skeleton;
  _playing: _LayerWeights;
  _steps: _RootSteps = new _RootSteps();
  _step_start: float = 0.0;
  // False once the present step has moved them all.
  _is_due: boolean = false;
  // The instances whose clips move the root, kept only while it is applied, and each id's UNLISTED, MOVING or DROPPED.
  _movers: PackedInt32Array = PackedInt32Array();
  _states: PackedByteArray = PackedByteArray();
  _of_layer: _RootTravel = new _RootTravel();
  _blended: _RootTravel = new _RootTravel();
  _sum: _RootTravel = new _RootTravel();
  _reported_way: _Vector = new _Vector();

  constructor(stage: _Stage, places: _Places, skeleton: _Skeleton) {
    super();
    this._stage = stage;
    this._places = places;
    this._skeleton = skeleton;
    this._playing = new _LayerWeights(stage);
  }

  /** Follow it by locating the frame and unpacking the paths. */
  start(joint: int): void {
    this.stop();
    this.is_on = true;
    this._skeleton.root_joint = joint;
    this._step_start = this._stage.clock;
  }

  stop(): void {
    this.is_on = false;
    this._skeleton.root_joint = -1;
    this._steps.clear();
    this.set_applied(false);
  }

  set_applied(is_applied: boolean): void {
    this.applies = is_applied;
    if (is_applied) return;
    this.mover_count = 0;
    this._states.clear();
  }

  must_apply(slot: int): boolean {
    return this.applies && this.paths.kinds[slot] !== _RootPaths.STILL;
  }

  begin_step(clock: float): void {
    this._steps.clear();
    this._step_start = clock;
    this._is_due = true;
  }

  /** Call after a change to an instance's own player. */
  note(id: int, player: int): void {
    if (!this.applies || this._is_moving(id)) return;
    const tags: PackedInt32Array = this._stage.players.layers.tags;
    let layer: int = this._stage.players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE && !this.must_apply(tags[layer + _Layer.SLOT])) layer = tags[layer + _Layer.NEXT];
    if (layer === _Layer.NONE) return;
    if (id >= this._states.size()) this._states.resize(id + (id >> 2) + 8);
    if (this._states[id] === _RootMotion.UNLISTED) {
      if (this.mover_count === this._movers.size()) this._movers.resize(this.mover_count + (this.mover_count >> 2) + 8);
      this._movers[this.mover_count] = id;
      this.mover_count += 1;
    }
    this._states[id] = _RootMotion.MOVING;
  }

  forget(id: int): void {
    this._steps.forget(id);
    if (this._is_moving(id)) this._states[id] = _RootMotion.DROPPED;
  }

  /** Adds the motion up to `clock` to the instance's step. It must be called before the player changes. */
  gather(id: int, player: int, clock: float): void {
    let step: int = this._steps.find(id);
    if (step < 0) step = this._steps.add(id, this._step_start);
    const since: float = this._steps.times[step];
    this._steps.times[step] = clock;
    if (!this._blend(player, since, clock)) return;
    this._add_to_step(step * _RootSteps.WORDS + _RootSteps.REPORTED, this._reported_way);
    this._add_to_step(step * _RootSteps.WORDS + _RootSteps.LEFT, this._blended.way);
  }

  /** Sets `result` to the instance's motion in this step. Its way is what `root_motion_local` reports. */
  report(id: int, player: int, result: _RootTravel): void {
    this.gather(id, player, this._stage.clock);
    result.read(this._steps.words, this._steps.find(id) * _RootSteps.WORDS + _RootSteps.REPORTED);
  }

  /** Moves an instance by its motion up to the clock. Handlers need that in the middle of a step. */
  apply(id: int): void {
    if (!this._is_due || !this._is_moving(id)) return;
    this.gather(id, this._stage.players.by_id[id], this._stage.clock);
    this._steps.take_left(this._steps.find(id), this._sum);
    this.frame.move(this._places, id, this._sum);
  }

  /** Ends a step. An instance that nothing touched during it is moved without keeping anything. */
  apply_all(): void {
    const by_id: PackedInt32Array = this._stage.players.by_id;
    const movers: PackedInt32Array = this._movers;
    const clock: float = this._stage.clock;
    let kept: int = 0;
    for (const index of range(this.mover_count)) {
      const id: int = movers[index];
      if (this._states[id] === _RootMotion.MOVING) {
        const player: int = by_id[id];
        if (this._steps.find(id) >= 0) this.apply(id);
        else if (this._is_due && this._blend(player, this._step_start, clock))
          this.frame.move(this._places, id, this._blended);
        if (this._goes_on(player, clock)) {
          movers[kept] = id;
          kept += 1;
          continue;
        }
      }
      this._states[id] = _RootMotion.UNLISTED;
    }
    this.mover_count = kept;
    this._is_due = false;
  }

  _is_moving(id: int): boolean {
    return id < this._states.size() && this._states[id] === _RootMotion.MOVING;
  }

  _goes_on(player: int, clock: float): boolean {
    const players: _Players = this._stage.players;
    const pool: _Layers = players.layers;
    let layer: int = players.is_paused(player) ? _Layer.NONE : players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      const moves: boolean = this.paths.kinds[pool.tags[layer + _Layer.SLOT]] !== _RootPaths.STILL;
      if (moves && pool.find_end(layer) > clock && !pool.has_faded_out(layer, clock)) return true;
      layer = pool.tags[layer + _Layer.NEXT];
    }
    return false;
  }

  /** Works out `_blended` and `_reported_way` between two clocks. Returns false if there is no motion. */
  _blend(player: int, since: float, until: float): boolean {
    const players: _Players = this._stage.players;
    const paused_at: float = players.words[player + _Player.PAUSED_AT];
    const first: float = minf(since, paused_at);
    const last: float = minf(until, paused_at);
    if (last <= first) return false;
    const pool: _Layers = players.layers;
    const layer: int = players.tags[player + _Player.FIRST];
    if (pool.tags[layer + _Layer.NEXT] !== _Layer.NONE || pool.is_of_graph(layer)) {
      this._blend_layers(player, first, last);
      return true;
    }
    let slot: int = pool.tags[layer + _Layer.SLOT];
    if (players.has_flag(player, _Player.IS_MIRRORED)) slot = this._stage.clips.reflect_slot(slot);
    if (this.paths.kinds[slot] === _RootPaths.STILL) return false;
    this.paths.travel(pool, layer, slot, first, last, this._blended);
    this._reported_way.copy(this._choose_reported_way(slot, this._blended));
    return true;
  }

  _blend_layers(player: int, first: float, last: float): void {
    const players: _Players = this._stage.players;
    const playing: _LayerWeights = this._playing;
    const of_layer: _RootTravel = this._of_layer;
    const blended: _RootTravel = this._blended;
    playing.gather(player, 0.5 * (first + last));
    const is_alone: boolean = playing.is_alone(playing.count);
    if (!is_alone) {
      for (const index of range(playing.count)) playing.entries[index] = this.paths.entries[playing.slots[index]];
      playing.sum_channels(this._skeleton.root_joint, playing.count);
    }
    blended.reset();
    this._reported_way.put(0.0, 0.0, 0.0);
    for (const index of range(playing.count)) {
      const slot: int = playing.slots[index];
      if (this.paths.kinds[slot] === _RootPaths.STILL) continue;
      const share: float = is_alone ? 1.0 : playing.layer_share(index);
      if (share === 0.0) continue;
      this.paths.travel(players.layers, playing.layers[index], slot, first, last, of_layer);
      blended.offset.add(of_layer.offset, share);
      blended.way.add(of_layer.way, share);
      this._reported_way.add(this._choose_reported_way(slot, of_layer), share);
      if (of_layer.turn.is_identity()) continue;
      of_layer.turn.share_turn(share);
      blended.turn.multiply(blended.turn, of_layer.turn);
    }
  }

  /** Without a rotation track, AnimationMixer's root_motion_local leaves a step in the parent's space. */
  _choose_reported_way(slot: int, travel: _RootTravel): _Vector {
    return (this.paths.entries[slot] & _Layout.ENTRY_ROTATION_TRACKED) !== 0 ? travel.way : travel.offset;
  }

  _add_to_step(at: int, way: _Vector): void {
    const sum: _RootTravel = this._sum;
    sum.read(this._steps.words, at);
    sum.follow_with(this._blended.offset, way, this._blended.turn);
    sum.write(this._steps.words, at);
  }
}

export namespace _RootMotion {
  export const UNLISTED: int = 0;
  export const MOVING: int = 1;
  /** Still in the list, until the end of the step. */
  export const DROPPED: int = 2;
}
