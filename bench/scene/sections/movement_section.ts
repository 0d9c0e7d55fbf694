import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';
import { _ServerAgents } from '../server_agents';
import { _Streets } from '../streets';
import { _SlideSection } from './slide_section';

/** What it costs to move a crowd: a step, a frame, and a new goal for all. */
export class _MovementSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;
  _result: Dictionary = {};

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  async run(): Promise<unknown> {
    const steps: Dictionary[] = [];
    for (const count of [10000, _MovementSection.COUNT, 1000000]) steps.append(await this._measure_steps(count));
    this._result.set('count', _MovementSection.COUNT);
    this._result.set('steps', steps);
    await this._measure_new_goal();
    this._result.set('feet', _SlideSection.run(this._meter, this._cast.character));
    const field: _Field = this._cast.create_field(_MovementSection.SKELETONS);
    field.add_child(this._cast.create_skeletons(field));
    field.look_away();
    this._meter.root.add_child(field);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
    this._result.set('skeletonsMs', (await this._meter.time_frames(3.0)).get('cpuMs'));
    field.free();
    return this._result;
  }

  async _measure_steps(count: int): Promise<Dictionary> {
    const streets: _Streets = new _Streets(this._cast, count);
    const figures: Dictionary = {};
    streets.lay_out_parallel();
    streets.enter(this._meter.root);
    streets.step(_MovementSection.STEPS_TO_REST);
    figures.set('count', count);
    figures.set('restingMs', this._time_steps(streets, 1));
    streets.start_counterflow();
    streets.step(_MovementSection.STEPS_TO_SET_OFF);
    figures.set('oneThreadMs', this._time_steps(streets, 1));
    figures.set('twoThreadsMs', this._time_steps(streets, 2));
    if (count === _MovementSection.COUNT) {
      this._result.set('isNative', streets.crowd.is_core_native());
      await this._walk_by_frames(streets);
      this._result.set('walkingMs', (await this._meter.time_frames(4.0)).get('cpuMs'));
    }
    streets.dismiss();
    if (count === _MovementSection.COUNT) await this._measure_server(streets.places);
    return figures;
  }

  /** By the wall clock, since threads take part. */
  _time_steps(streets: _Streets, threads: int): float {
    const times: PackedFloat64Array = PackedFloat64Array();
    streets.navigation.thread_count = threads;
    for (const _sample of range(_MovementSection.SAMPLES)) {
      const start: int = Time.get_ticks_usec();
      streets.step(1);
      times.append((Time.get_ticks_usec() - start) / 1000.0);
    }
    return this._meter.find_median(times);
  }

  /** The benchmark's frames are not held to 60 a second. So each waits for the workers, or steps would be left out. */
  async _walk_by_frames(streets: _Streets): Promise<void> {
    streets.navigation.thread_count = 0;
    streets.navigation.callback_mode_process = AnimationMixer.ANIMATION_CALLBACK_MODE_PROCESS_IDLE;
    streets.field.get_tree().process_frame.connect(streets.wait_for_workers);
    await this._meter.skip_frames(_Meter.CROWD_WARM_UP);
  }

  async _measure_server(places: PackedVector3Array): Promise<void> {
    const idle = (await this._meter.time_frames(0.5)).get('cpuMs') as float;
    const agents: _ServerAgents = new _ServerAgents(places);
    await this._meter.skip_frames(4);
    this._result.set('serverMs', ((await this._meter.time_frames(3.0)).get('cpuMs') as float) - idle);
    agents.dismiss();
    await this._meter.skip_frames(2);
  }

  async _measure_new_goal(): Promise<void> {
    const streets: _Streets = new _Streets(this._cast, _MovementSection.COUNT);
    streets.lay_out_town();
    streets.enter(this._meter.root);
    streets.step(3 * _MovementSection.STEPS_TO_REST);
    let spent: int = 0;
    let start: int = Time.get_ticks_usec();
    streets.crowd.select_all().move_to(Vector3(904.0, 0.0, 904.0));
    for (const _step of range(_MovementSection.MOST_STEPS)) {
      streets.step(1);
      spent += Time.get_ticks_usec() - start;
      if (streets.find_share_moving() >= _MovementSection.SHARE_SET_OFF) break;
      start = Time.get_ticks_usec();
    }
    this._result.set('setOffMs', spent / 1000.0);
    streets.step(_MovementSection.STEPS_TO_SET_OFF);
    await this._walk_by_frames(streets);
    this._result.set('worstFrameMs', await this._time_worst_frame(() => {}));
    const order: Callable = () => streets.crowd.select_all().move_to(Vector3(104.0, 0.0, 504.0));
    this._result.set('worstOrderedFrameMs', await this._time_worst_frame(order));
    streets.dismiss();
  }

  /** Of those in the second that begins with the action. */
  async _time_worst_frame(action: Callable): Promise<float> {
    let worst: float = 0.0;
    let start: float = this._meter.read_cpu_within_frame();
    action.call();
    for (const _frame of range(60)) {
      await this._meter.skip_frames(1);
      const now: float = this._meter.read_cpu_within_frame();
      worst = maxf(worst, now - start);
      start = now;
    }
    return worst;
  }
}

export namespace _MovementSection {
  export const COUNT: int = 100000;
  export const SKELETONS: int = 100;
  export const SAMPLES: int = 9;
  export const STEPS_TO_REST: int = 10;
  export const STEPS_TO_SET_OFF: int = 30;
  export const MOST_STEPS: int = 150;
  export const SHARE_SET_OFF: float = 0.99;
}
