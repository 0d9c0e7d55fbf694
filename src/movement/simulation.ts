import { _Parties } from '../core/agents/parties';
import { _Navigator } from '../core/navigator';
import { _Party } from './party';
import { _Stepper } from './stepper';

/** All that there is to a navigation apart from its node: its parties, its clock, and the exchange at each step's boundary. */
export class _Simulation extends RefCounted {
  /** All else has been posted for the step that is about to start. */
  launching = gd.signal();
  /** A step has been collected, and none is under way. */
  stepped = gd.signal();
  /** `is_open` has changed. Crowds must join or leave. */
  opened_or_closed = gd.signal();

  stepper: _Stepper = new _Stepper();
  /** By index. A party that has left leaves an empty place. */
  parties: (_Party | null)[] = [];
  /** False in the editor but for a preview, and once the node is gone. */
  is_open: boolean = !Engine.is_editor_hint();
  /** Steps in a second. */
  rate: float = 15.0;
  /** The share of a step that has passed since the last. */
  phase: float = 0.0;
  /** True while it steps, when only handlers of signals can call it. */
  is_busy: boolean = false;
  /** The share of a step that one physics tick takes, while frames are to be drawn between ticks. Else 0. */
  steps_per_tick: float = 0.0;
  _crowd_ids: PackedInt64Array = PackedInt64Array();
  _launched_crowd_ids: PackedInt64Array = PackedInt64Array();
  _is_under_way: boolean = false;
  _is_late: boolean = false;
  // The seconds by which frames have run ahead of the wall's clock, and its microseconds at the last.
  _lead: float = 0.0;
  _ticked_at: int = 0;
  // The node's. The first is told whether it must wait, as where results may not depend on timing.
  _update_ground: Callable;
  _post_bodies: Callable;
  // Since the last step.
  _load_count: int = 0;

  constructor(update_ground: Callable, post_bodies: Callable) {
    super();
    this._update_ground = update_ground;
    this._post_bodies = post_bodies;
  }

  set_open(is_on: boolean): void {
    if (is_on === this.is_open) return;
    this.is_open = is_on;
    this.opened_or_closed.emit();
  }

  is_full(): boolean {
    return this.parties.size() >= _Parties.MOST && !this.parties.has(null);
  }

  add(party: _Party): void {
    if (!this.parties.has(null)) {
      this.parties.append(null);
      this._crowd_ids.append(0);
    }
    const index: int = this.parties.find(null);
    const navigator: _Navigator = this.stepper.navigator;
    this.parties[index] = party;
    this._crowd_ids[index] = party.crowd.get_instance_id();
    this.stepper.post(() => navigator.add_party(index));
    party.enter(this.stepper, index, this._crowd_ids);
  }

  remove(party: _Party): void {
    const index: int = party.index;
    const navigator: _Navigator = this.stepper.navigator;
    this.parties[index] = null;
    this._crowd_ids[index] = 0;
    party.exit();
    this.stepper.post(() => navigator.remove_party(index));
  }

  /** Runs every step that is due to its end. */
  advance(seconds: float): void {
    this.is_busy = true;
    let left: float = seconds * this.rate;
    // A handler may load a state, which sets the phase.
    while (this.phase + left >= 1.0 - _Simulation.ROUNDING) {
      left -= 1.0 - this.phase;
      this.phase = 0.0;
      if (!this._is_under_way) this._launch(1, true);
      this._collect(false);
      this._show();
      this._announce();
    }
    this.phase += left;
    this._show();
    this.is_busy = false;
  }

  /** Lets time pass, and in a game never waits. While a step that is due has not ended, time stands still. */
  tick(seconds: float): void {
    this.is_busy = true;
    this.phase += seconds * this.rate;
    const has_time: boolean = this._has_time_to_wait(seconds);
    if (this._is_under_way && this.phase >= 1.0 && !has_time && this.stepper.is_running()) {
      this.phase = 1.0;
      this._is_late = true;
      this.steps_per_tick = 0.0;
    } else if (this.phase >= (this._is_under_way ? 1.0 : 0.0)) {
      // Frames that are longer than a step are made up for, if the workers keep up.
      const steps: int = this._is_late ? 1 : clampi(floori(this.phase), 1, _Simulation.MOST_STEPS);
      this._is_late = false;
      if (this.phase >= 1.0) this.phase -= floorf(this.phase);
      this._collect(true);
      this._show();
      this._announce();
      this._launch(steps, false);
    }
    this._show();
    this.is_busy = false;
  }

  /** Ends the step under way early, and writes all motion. Its signals come at the next boundary. */
  settle(): void {
    if (this._is_under_way) this.phase -= 1.0;
    this._collect(false);
    for (const party of this.parties) if (party !== null) party.finish_motion();
    this._show();
  }

  /** Takes the command that loads a party's agents. They are put on the ground as it is now. */
  post_load(party: _Party, command: Callable): void {
    this._update_ground.call(true);
    this.stepper.post(command);
    party.last_load = command;
    this._load_count += 1;
  }

  /** Agents may refer to those of a party that was loaded later, so the loads that nothing has followed run once more. */
  complete_loads(): void {
    for (const party of this.parties) {
      if (party === null) continue;
      if (this._load_count > 1 && party.last_load.is_valid()) this.stepper.post(party.last_load);
      party.last_load = Callable();
    }
    this._load_count = 0;
  }

  set_phase(phase: float): void {
    this.phase = phase;
    this._show();
  }

  // A movie, or a run at a fixed frame rate, is not bound to the wall's clock. It must not leave steps out.
  _has_time_to_wait(seconds: float): boolean {
    const now: int = Time.get_ticks_usec();
    const gained: float = seconds / maxf(Engine.time_scale, 0.001) - (now - this._ticked_at) / 1000000.0;
    this._ticked_at = now;
    this._lead = clampf(this._lead + gained, 0.0, 2.0 * _Simulation.LEAD_TO_WAIT);
    return this._lead > _Simulation.LEAD_TO_WAIT || Engine.get_write_movie_path() !== '';
  }

  _launch(steps: int, must_wait: boolean): void {
    const seconds: float = 1.0 / this.rate;
    this._update_ground.call(must_wait);
    this.complete_loads();
    this._post_bodies.call(seconds * steps);
    for (const party of this.parties) if (party !== null) party.stepping.emit(seconds * steps);
    const indices: PackedInt32Array = PackedInt32Array();
    for (const party of this.parties) {
      if (party === null) continue;
      party.post_changes();
      party.step = party.state.core.start_link_step();
      indices.append(party.index);
    }
    this.launching.emit();
    this._launched_crowd_ids = this._crowd_ids.duplicate();
    this._is_under_way = true;
    if (must_wait) this.stepper.run_now(seconds, indices);
    else this.stepper.launch(seconds, indices, steps);
  }

  _collect(may_spread: boolean): void {
    if (!this._is_under_way) return;
    const stepper: _Stepper = this.stepper;
    stepper.finish();
    this._is_under_way = false;
    for (const party of this.parties) {
      if (party === null || party.step === 0) continue;
      const motion = stepper.motions.get(party.index) as PackedFloat32Array;
      party.receive(motion, stepper.reports.get(party.index) as PackedInt32Array, this._launched_crowd_ids, may_spread);
    }
    this.stepped.emit();
  }

  _show(): void {
    for (const party of this.parties) if (party !== null) party.show(maxf(this.phase, 0.0), this.steps_per_tick);
  }

  // A handler may add, remove or free any crowd.
  _announce(): void {
    for (const index of range(this.parties.size())) {
      const party: _Party | null = this.parties[index];
      if (party === null || party.news.is_empty()) continue;
      const news: PackedInt64Array = party.news;
      party.news = PackedInt64Array();
      party.reported.emit(news);
    }
  }
}

export namespace _Simulation {
  /** A step that is due within this share of a step is taken, so that it does not matter how time is cut up. */
  export const ROUNDING: float = 0.0001;
  /** The most steps that one frame makes up for. */
  export const MOST_STEPS: int = 4;
  /** More seconds than the physics ticks of one slow frame catch up. */
  export const LEAD_TO_WAIT: float = 0.25;
}
