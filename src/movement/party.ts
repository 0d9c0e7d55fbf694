import { GatLocomotion } from '../data/gat_locomotion';
import { _CrowdState } from '../playback/crowd_state';
import { _SavedPart } from './saved_part';

/** A crowd as a member of a navigation. It lasts as long as the crowd, which may join and leave any number of times. */
export class _Party extends RefCounted {
  /** It has a navigator now, which knows nothing of earlier orders. `post` works. */
  joined = gd.signal();
  /** It has no navigator any more. */
  left = gd.signal();
  /** A step is about to start. What a handler posts is in time for it. */
  stepping = gd.signal<[seconds: float]>();

  /** Null while the crowd has no navigation. */
  stepper: RefCounted | null = null;
  /** Its number in the navigator. */
  index: int = -1;
  /** It may be freed while a selection keeps this. */
  crowd: Node3D;
  state: _CrowdState;
  /** The crowd's own, or one with the default values. */
  locomotion: GatLocomotion = new GatLocomotion();
  /** By the name under which each is saved. */
  saved_parts: Dictionary<string, _SavedPart> = {};

  constructor(crowd: Node3D, state: _CrowdState) {
    super();
    this.crowd = crowd;
    this.state = state;
  }

  /** Why the crowd cannot take orders, or an empty string. */
  find_problem(): string {
    return this.stepper === null ? 'the crowd has no navigation. Set its navigation to a GatNavigation3D first.' : '';
  }

  /** Has the navigator run a command before its next step, after it has learnt what scripts did to the instances. */
  post(command: Callable): void {
    if (this.stepper !== null) this.stepper.call('post', command);
  }

  /** Call for instances that get a new order. What a step under way reports about their old one is then dropped. */
  note_ordered(_ids: PackedInt32Array): void {}
}
