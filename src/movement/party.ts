import { _Agent } from '../core/agents/agent';
import { _Core } from '../core/core';
import { _Navigator } from '../core/navigator';
import { GatLocomotion } from '../data/gat_locomotion';
import { _CrowdState } from '../playback/crowd_state';
import { _GaitSetup } from './gait_setup';
import { _MotionFeed } from './motion_feed';
import { _SavedPart } from './saved_part';
import { _Stepper } from './stepper';

/** A crowd as a member of a navigation. It lasts as long as the crowd, which may join and leave any number of times. */
export class _Party extends RefCounted {
  /** It has a navigator now, which knows of no earlier orders but those of a loaded state. `post` works. */
  joined = gd.signal();
  /** It has no navigator any more. */
  left = gd.signal();
  /** A step is about to start. What a handler posts is in time for it. */
  stepping = gd.signal<[seconds: float]>();
  /** Has the records of the inbox's `news`. */
  reported = gd.signal<[news: PackedInt64Array]>();

  /** Null while the crowd has no navigation. */
  stepper: _Stepper | null = null;
  /** Its number in the navigator. */
  index: int = -1;
  /** The object id of each party's crowd, or 0. The simulation keeps it up to date. */
  crowd_ids: PackedInt64Array = PackedInt64Array();
  /** It may be freed while a selection keeps this. */
  crowd: Node3D;
  state: _CrowdState;
  /** The crowd's own, or one with the default values. */
  locomotion: GatLocomotion = new GatLocomotion();
  gaits: _GaitSetup;
  feed: _MotionFeed;
  /** By the name under which each is saved. */
  saved_parts: Dictionary<string, _SavedPart> = {};
  /** The number of its step that is under way, or 0. */
  step: int = 0;
  /** Reports whose signals have yet to be emitted. */
  news: PackedInt64Array = PackedInt64Array();
  /** How many agents the navigator will have for it, once all that is posted has run. */
  posted_count: int = 0;
  /** The command that loaded its agents, until another is posted for it. */
  last_load: Callable = Callable();
  /** True from when it loads a moving state with no navigation, until it joins one. */
  awaits_navigation: boolean = false;
  _core: _Core;
  _has_own_locomotion: boolean = false;
  _mode: int = _Agent.MODE_ACTIVE;
  _is_led: boolean = false;
  _is_previewed: boolean = false;

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this.crowd = crowd;
    this.state = state;
    this._core = state.core;
    this.gaits = new _GaitSetup(state);
    this.feed = new _MotionFeed(state.core);
  }

  /** Why the crowd cannot take orders, or an empty string. */
  find_problem(): string {
    if (this.stepper !== null) return '';
    if (Engine.is_editor_hint())
      return "in the editor, a crowd moves only in a preview. Turn on its navigation's preview.";
    return 'the crowd has no navigation. Set its navigation to a GatNavigation3D first.';
  }

  /** The crowd of a party of the same navigation, or null. */
  find_crowd(party: int): Node3D | null {
    return party >= 0 && party < this.crowd_ids.size() ? (instance_from_id(this.crowd_ids[party]) as Node3D) : null;
  }

  /** Has the navigator run a command before its next step, after it has learnt what scripts did to the instances. */
  post(command: Callable): void {
    if (this.stepper === null) return;
    this.post_changes();
    this.last_load = Callable();
    this.stepper.post(command);
  }

  /** Call for instances that get a new order. What a step under way reports about their old one is then dropped. */
  note_ordered(ids: PackedInt32Array): void {
    if (this.step !== 0) this._core.note_ordered(ids);
  }

  /** From the crowd's own space to the global one. */
  find_space(): Transform3D {
    return this.crowd.is_inside_tree() ? this.crowd.global_transform : this.crowd.transform;
  }

  post_changes(): void {
    const space: Transform3D = this.find_space();
    if (this._core.is_link_current(space)) return;
    if (this._mode !== _Agent.MODE_ABSENT && space.is_finite() && !this._core.is_link_in_space(space)) {
      // What is left of the last step is in the old space.
      if (this.feed.has_waiting()) this._post_gathered();
      this.feed.finish();
      this._core.move_link(space);
    }
    this._post_gathered();
  }

  /** Takes the crowd's own, or null. */
  follow_locomotion(own: GatLocomotion | null): void {
    if (own !== null) this.locomotion = own;
    else if (this._has_own_locomotion) this.locomotion = new GatLocomotion();
    this._has_own_locomotion = own !== null;
    this.follow_gaits();
    if (this.stepper === null) return;
    const body: GatLocomotion = this.locomotion;
    const settings: unknown[] = [this.index, body.radius, body.mass, body.speed, body.speed_variation];
    settings.append_array([body.acceleration, body.turn_rate, body.height]);
    this.stepper.post(Callable(this.stepper.navigator, 'set_party').bindv(settings));
  }

  /** Call whenever what the locomotion names may have changed. */
  follow_gaits(): void {
    const has_agents: boolean = this.stepper !== null || this.awaits_navigation;
    this.gaits.follow(this._has_own_locomotion && has_agents && !this._is_led ? this.locomotion : null);
  }

  /** Takes an agent's mode, for all of its instances. Those of a crowd that `is_led` by nodes are only obstacles. */
  set_mode(mode: int, is_led: boolean): void {
    if (mode === this._mode && is_led === this._is_led) return;
    this._mode = mode;
    this._core.set_crowd_mode(mode);
    if (is_led === this._is_led) return;
    this._is_led = is_led;
    this.state.ticks.set_stepped(!is_led);
    this.follow_gaits();
  }

  /** The navigator must have been told to add the party. */
  enter(stepper: _Stepper, index: int, crowd_ids: PackedInt64Array): void {
    this.stepper = stepper;
    this.index = index;
    this.crowd_ids = crowd_ids;
    this.posted_count = 0;
    this.awaits_navigation = false;
    this._is_previewed = Engine.is_editor_hint();
    if (this._is_previewed) this._core.keep_homes();
    this._core.open_link();
    this.state.ticks.set_stepped(true);
    this.follow_locomotion(this._has_own_locomotion ? this.locomotion : null);
  }

  /** The instances stay where they are, or after a preview go back to where they were placed. */
  exit(): void {
    this._post_gathered();
    this.feed.finish();
    this.forget_step();
    if (this._is_previewed) this._core.return_home();
    this._core.close_link();
    this.state.ticks.set_stepped(false);
    this.stepper = null;
    this.index = -1;
    this.crowd_ids = PackedInt64Array();
    this._mode = _Agent.MODE_ACTIVE;
    this._is_led = false;
    this._is_previewed = false;
    this.follow_gaits();
    this.left.emit();
  }

  forget_step(): void {
    this.step = 0;
    this.last_load = Callable();
    this.news = PackedInt64Array();
    this.feed.stop();
  }

  /** The rows that a scene saves. A preview does not change them. */
  read_placed_rows(): PackedFloat32Array {
    if (!this._is_previewed) return this._core.read_rows(this._core.get_count());
    this._post_gathered();
    return this._core.read_homes();
  }

  /** Takes the results of its step. `crowd_ids` are the parties' as that step started. */
  receive(
    motion: PackedFloat32Array,
    reports: PackedInt32Array,
    crowd_ids: PackedInt64Array,
    may_spread: boolean,
  ): void {
    this.finish_motion();
    const most_at_once: int = this.state.is_native ? _Party.MOST_AT_ONCE : _Party.MOST_AT_ONCE_AS_SCRIPT;
    const spreads: boolean = may_spread && this._core.get_count() > most_at_once;
    this.feed.begin(this._is_led ? PackedFloat32Array() : motion, this.step, spreads);
    if (!spreads) this.finish_motion();
    if (this._is_led) this.feed.stop();
    if (!reports.is_empty()) this.news.append_array(this._core.receive_reports(reports, crowd_ids, this.step));
    this.step = 0;
  }

  /** `phase` is the share of a step that has passed since the last. */
  show(phase: float, steps_per_tick: float): void {
    if (this.feed.has_waiting()) this.post_changes();
    this.feed.show(phase);
    this.state.ticks.note_steps(steps_per_tick);
  }

  finish_motion(): void {
    if (this.feed.has_waiting()) this.post_changes();
    this.feed.finish();
  }

  _post_gathered(): void {
    const stepper: _Stepper = this.stepper as _Stepper;
    const changes: PackedFloat64Array = this._core.take_link_changes();
    const count: int = this._core.get_count();
    if (changes.is_empty() && count === this.posted_count) return;
    this.posted_count = count;
    this.last_load = Callable();
    const navigator: _Navigator = stepper.navigator;
    const index: int = this.index;
    stepper.post(() => navigator.apply_changes(index, count, changes));
  }
}

export namespace _Party {
  /** A larger crowd takes a step's motion over several frames. */
  export const MOST_AT_ONCE: int = 8192;
  export const MOST_AT_ONCE_AS_SCRIPT: int = 128;
}
