import { _Layout } from '../../data/layout';
import { _Agent } from '../agents/agent';
import { _Gaits } from '../gait/gaits';
import { _Places } from '../space/places';
import { _Roll } from '../space/roll';
import { _Inbox } from './inbox';
import { _Ledger } from './ledger';
import { _Mover } from './mover';
import { _Outbox } from './outbox';
import { _Stance } from './stance';
import { _Traits } from './traits';

/** A crowd's side of its exchange with a navigator. */
export class _Link extends RefCounted {
  ledger: _Ledger = new _Ledger();
  traits: _Traits = new _Traits();
  /** The ground's dy/dx and dy/dz by id, in global space. Empty while the crowd has no navigation. */
  slopes: PackedFloat32Array = this.ledger.slopes;
  inbox: _Inbox;
  stance: _Stance;
  outbox: _Outbox;
  mover: _Mover;
  _roll: _Roll;
  _places: _Places;

  constructor(roll: _Roll, places: _Places, gaits: _Gaits) {
    super();
    this._roll = roll;
    this._places = places;
    this.inbox = new _Inbox(roll, this.ledger);
    this.stance = new _Stance(gaits);
    this.outbox = new _Outbox(roll, places, this.ledger, this.traits, this.stance, gaits);
    this.mover = new _Mover(places, this.ledger, this.stance, gaits);
  }

  /** Starts a ledger in which every instance is new, unless there is one. */
  open(): void {
    this.ledger.is_kept = true;
    this.follow_count();
    this.outbox.edits.note_all();
  }

  /** Leaves the instances standing where they are. */
  close(): void {
    this.mover.halt();
    this._places.glide.reset();
    this.ledger.resize(0);
    this.ledger.is_kept = false;
    this._places.is_unsteered.clear();
    this.outbox.crowd_mode = _Agent.MODE_ACTIVE;
  }

  follow_count(): void {
    const count: int = this._roll.count;
    this.traits.limit(count);
    this.inbox.forget_from(count);
    if (!this.ledger.is_kept) return;
    this.ledger.resize(count);
    this._places.is_unsteered.resize(count);
    this.outbox.edits.fit(count);
    if (this.outbox.keeps_homes) this.outbox.homes.resize(count * _Layout.MATRIX_WORDS);
  }

  /** For an instance that is removed. */
  forget(id: int): void {
    this.traits.forget(id);
    this.inbox.forget(id);
    if (this.ledger.is_kept) this.ledger.renew(id);
  }

  set_trait(id: int, which: int, value: float): void {
    if (this.traits.read(id, which) === value) return;
    this.traits.write(id, which, value);
    if (this.ledger.is_kept && which !== _Traits.IS_OUT) this.ledger.flag(id, _Ledger.HAS_NEW_TRAITS);
    this.outbox.edits.note(id);
  }

  /** 0 for an instance that is not moving. */
  read_velocity(id: int, axis: int): float {
    const is_moving: boolean = this.ledger.is_present(id) && this._roll.is_shown(id) && !this.traits.is_out(id);
    return is_moving ? this.ledger.words[id * _Ledger.WORDS + _Ledger.VX + axis] : 0.0;
  }
}
