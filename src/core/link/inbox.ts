import { _Exchange } from '../agents/exchange';
import { _Report } from '../agents/report';
import { _Roll } from '../space/roll';
import { _Ledger } from './ledger';
import { _ReportList } from './report_list';

/** Keeps what the navigator reported about the crowd's instances, until the game takes it. */
export class _Inbox extends RefCounted {
  /** What `receive` kept: the navigator's records, with the other crowd's object id in place of its party. */
  news: PackedInt64Array = PackedInt64Array();
  _arrived: _ReportList = new _ReportList();
  _in_reach: _ReportList = new _ReportList();
  _unreachable: _ReportList = new _ReportList();
  _roll: _Roll;
  _ledger: _Ledger;

  constructor(roll: _Roll, ledger: _Ledger) {
    super();
    this._roll = roll;
    this._ledger = ledger;
  }

  list_of(kind: int): _ReportList {
    if (kind === _Report.ARRIVED) return this._arrived;
    return kind === _Report.IN_REACH ? this._in_reach : this._unreachable;
  }

  /** `crowds` has an object id for each party. What a step says of a goal that has been replaced since is dropped. */
  receive(reports: PackedInt32Array, crowds: PackedInt64Array, step: int): void {
    const ledger: _Ledger = this._ledger;
    this.news.clear();
    for (const at of range(0, reports.size(), _Exchange.REPORT_SIZE)) {
      const kind: int = reports[at + _Exchange.REPORT_KIND];
      const id: int = reports[at + _Exchange.REPORT_ID];
      if (!this._roll.has_instance(id) || id >= ledger.count || ledger.is_newer(id, _Ledger.RENEWED, step)) continue;
      if (kind !== _Report.IN_REACH && ledger.is_newer(id, _Ledger.ORDERED, step)) continue;
      const party: int = kind === _Report.IN_REACH ? reports[at + _Exchange.REPORT_OTHER_PARTY] : -1;
      const has_other: boolean = party >= 0 && party < crowds.size();
      const other_crowd: int = has_other ? crowds[party] : 0;
      const other_id: int = has_other ? reports[at + _Exchange.REPORT_OTHER_ID] : -1;
      this.list_of(kind).add(id, other_crowd, other_id);
      const end: int = this.news.size();
      this.news.resize(end + _Exchange.REPORT_SIZE);
      this.news[end + _Exchange.REPORT_KIND] = kind;
      this.news[end + _Exchange.REPORT_ID] = id;
      this.news[end + _Exchange.REPORT_OTHER_PARTY] = other_crowd;
      this.news[end + _Exchange.REPORT_OTHER_ID] = other_id;
    }
  }

  forget(id: int): void {
    this._arrived.forget(id);
    this._in_reach.forget(id);
    this._unreachable.forget(id);
  }

  forget_from(first: int): void {
    this._arrived.forget_from(first);
    this._in_reach.forget_from(first);
    this._unreachable.forget_from(first);
  }
}
