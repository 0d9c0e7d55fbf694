import { _Agent } from '../agents/agent';
import { _Footing } from '../ground/footing';
import { _Guide } from '../route/guide';
import { _Book } from './book';
import { _Duty } from './duty';
import { _Order } from './order';
import { _Orders } from './orders';
import { _Pursuit } from './pursuit';

/** Turns an agent's order into what it wants in this step. Each lane has one. */
export class _Wishes extends _Pursuit {
  constructor(orders: _Orders, guide: _Guide, footing: _Footing) {
    super(orders.book, guide, footing);
  }

  decide(agent: int, seconds: float): void {
    const book: _Book = this._book;
    const duty: int = agent >> _Duty.SHIFT;
    const kind: int = book.marks[duty + _Duty.KIND];
    const state: int = book.marks[duty + _Duty.STATE];
    const order: int = book.marks[duty + _Duty.ORDER];
    const is_held: boolean = book.agents.tags[agent + _Agent.MODE] === _Agent.MODE_HELD;
    this.want_x = 0.0;
    this.want_z = 0.0;
    this.look_x = 0.0;
    this.look_z = 0.0;
    this.company = 0;
    this.is_settled = is_held;
    if (state <= _Duty.RETURNING) {
      if (is_held || book.has_flag(agent, _Duty.IS_IN_REACH | _Duty.IS_BLOCKED)) this._stay_put(agent);
      else this.stand(agent, seconds);
      this._look_on(agent, kind, order);
    } else if (kind === _Order.KIND_CHASE) this.chase(agent, order, seconds);
    else if (!is_held) this._move(agent, kind, state, order, seconds);
  }

  _move(agent: int, kind: int, state: int, order: int, seconds: float): void {
    if (kind === _Order.KIND_VELOCITY) {
      this.want_x = this._book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X];
      this.want_z = this._book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z];
    } else if (kind === _Order.KIND_FLEE) this.flee(agent, order, seconds);
    else if (state === _Duty.STARTING) this._book.agents.ask(agent, _Duty.ASKS_START);
    else if (kind === _Order.KIND_FOLLOW) this.follow(agent, order, seconds);
    else if (kind === _Order.KIND_WANDER) this.stroll(agent, order, seconds);
    else if (state === _Duty.WALKING) this.walk_to_spot(agent, order, seconds);
    else if (kind === _Order.KIND_PATH) this.walk_path(agent, order, seconds);
    else this.march(agent, order);
  }

  /** It has no place to go back to. */
  _stay_put(agent: int): void {
    this._book.enter(agent, _Duty.BRAKING);
    this.is_settled = true;
  }

  _look_on(agent: int, kind: int, order: int): void {
    const book: _Book = this._book;
    if (kind === _Order.KIND_FORMATION) {
      this.look_x = book.records[order + _Order.SIDE_X];
      this.look_z = book.records[order + _Order.SIDE_Z];
    } else if (kind === _Order.KIND_FOLLOW) {
      this.look_at_point(agent, book.records[order + _Order.CENTER_X], book.records[order + _Order.CENTER_Z]);
    } else if (kind === _Order.KIND_CHASE) {
      const prey: int = book.find_present(book.mark_of(agent, _Duty.MARK));
      if (prey === _Agent.NONE) return;
      const words: PackedFloat64Array = book.agents.words;
      this.look_at_point(agent, words[prey + _Agent.X], words[prey + _Agent.Z]);
      const x: float = this.look_x;
      const z: float = this.look_z;
      // Turning after every shuffle of the prey would keep all who watch it awake.
      if (x * words[agent + _Agent.FACE_X] + z * words[agent + _Agent.FACE_Z] < _Wishes.FACING * sqrt(x * x + z * z))
        return;
      this.look_x = 0.0;
      this.look_z = 0.0;
    }
  }
}

export namespace _Wishes {
  export const FACING: float = 0.99;
}
