import { _FrameLayout } from '../../data/frame_layout';
import { _CullCalls } from './cull_calls';

/** The calls that add and remove instances. */
export class _SpaceCalls extends _CullCalls {
  /** Tells the core that it runs as a script. That changes how it does some things, and never a result. */
  run_as_script(): void {
    this.places.current.is_scripted = true;
    this.places.previous.is_scripted = true;
    this.looks.records.is_scripted = true;
    this.looks.dress.overrules.records.is_scripted = true;
    this.shapes.records.is_scripted = true;
    this.goals.records.is_scripted = true;
    this.timeline.lookahead.is_on = false;
    this.layer_records.own.is_scripted = true;
    this.layer_records.more.is_scripted = true;
  }

  /** Instances that remain keep their state. */
  set_count(count: int): void {
    this.roll.resize(count);
    this.places.resize(count);
    this.looks.records.resize(count);
    this.looks.dress.overrules.follow_count(count);
    this.shapes.follow_count(count);
    this.goals.follow_count();
    this.timeline.follow_count();
    this.gaits.follow_count();
    this.link.follow_count();
  }

  /** Takes the id that was removed last into use again, with a fresh look. Returns it, or -1 if there is none. */
  reuse_id(): int {
    const id: int = this.roll.take_free_id();
    if (id < 0) return id;
    this.looks.renew(id);
    if (this.stage.clips.count > 0) this.timeline.welcome(id);
    this._cell_clips.note_change(id);
    return id;
  }

  remove_instances(ids: PackedInt32Array): void {
    for (const id of ids) this.remove_instance(id);
  }

  remove_instance(id: int): void {
    if (!this.roll.has_instance(id)) return;
    this.looks.set_presence(id, _FrameLayout.PRESENCE_REMOVED);
    this.roll.remove(id);
    this.timeline.remove(id);
    this.shapes.forget(id);
    this.goals.forget(id);
    this.gaits.forget(id);
    this.event_log.forget_instance(id);
    this.link.forget(id);
  }
}
