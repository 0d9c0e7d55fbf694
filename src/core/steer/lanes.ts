import { _Ground } from '../ground/ground';
import { _Orders } from '../orders/orders';
import { _Routes } from '../route/routes';
import { _Lane } from './lane';
import { _Step } from './step';

/** A lane for each thread. The core has no arrays of objects. */
export class _Lanes extends RefCounted {
  _a: _Lane;
  _b: _Lane;
  _c: _Lane;
  _d: _Lane;
  _e: _Lane;
  _f: _Lane;
  _g: _Lane;
  _h: _Lane;

  constructor(step: _Step, ground: _Ground, routes: _Routes, orders: _Orders) {
    super();
    this._a = new _Lane(step, ground, routes, orders);
    this._b = new _Lane(step, ground, routes, orders);
    this._c = new _Lane(step, ground, routes, orders);
    this._d = new _Lane(step, ground, routes, orders);
    this._e = new _Lane(step, ground, routes, orders);
    this._f = new _Lane(step, ground, routes, orders);
    this._g = new _Lane(step, ground, routes, orders);
    this._h = new _Lane(step, ground, routes, orders);
  }

  pick(lane: int): _Lane {
    if (lane < 2) return lane === 0 ? this._a : this._b;
    if (lane < 4) return lane === 2 ? this._c : this._d;
    if (lane < 6) return lane === 4 ? this._e : this._f;
    return lane === 6 ? this._g : this._h;
  }
}

export namespace _Lanes {
  export const COUNT: int = 8;
}
