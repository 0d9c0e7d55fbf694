import { _ImpostorBudget } from '../../data/impostor_budget';
import { _Atlas } from './atlas';
import { _AtlasPages } from './atlas_pages';
import { _ImpostorModel } from './model';
import { _SharedModel } from './shared_model';
import { _Sheet } from './sheet';
import { _SheetMaker } from './sheet_maker';

/** The models and atlases that crowds are using, and the budget that the atlases share. Follow each `acquire_` with its `release_`. */
export class _Atlases extends RefCounted {
  _models: Dictionary<unknown[], _SharedModel> = Dictionary();
  _atlases: Dictionary<unknown[], _Atlas> = Dictionary();

  /** `create` makes the model, unbuilt. */
  acquire_model(key: unknown[], create: Callable): _SharedModel {
    if (!this._models.has(key)) this._models.set(key, new _SharedModel(create.call() as _ImpostorModel));
    this._models.get(key).users += 1;
    return this._models.get(key);
  }

  release_model(shared: _SharedModel): void {
    shared.users -= 1;
    if (shared.users > 0) return;
    shared.job.stop();
    this._models.erase(this._models.find_key(shared) as unknown[]);
  }

  /** `create` makes its sheet maker. */
  acquire_atlas(key: unknown[], create: Callable, slots: int): _Atlas {
    if (!this._atlases.has(key))
      this._atlases.set(key, new _Atlas(create.call() as _SheetMaker, slots, _ImpostorBudget.read()));
    this._atlases.get(key).users += 1;
    return this._atlases.get(key);
  }

  release_atlas(atlas: _Atlas): void {
    atlas.users -= 1;
    if (atlas.users > 0) return;
    atlas.release();
    this._atlases.erase(this._atlases.find_key(atlas) as unknown[]);
  }

  /** Returns the first of so many lines in `pages`, or -1. Sheets that have gone unused give way, the oldest first. */
  find_room(pages: _AtlasPages, lines: int, frame: int): int {
    let first: int = pages.take(lines, this._count_spare_bytes());
    while (first < 0) {
      const has_dropped: boolean = this._drop_oldest(frame);
      for (const atlas of this._atlases.values()) if (atlas.pages !== pages) atlas.pages.trim();
      first = pages.take(lines, this._count_spare_bytes());
      if (!has_dropped) break;
    }
    return first;
  }

  _count_spare_bytes(): int {
    let spare: int = _ImpostorBudget.read();
    for (const atlas of this._atlases.values()) spare -= atlas.pages.count_bytes();
    return spare;
  }

  _drop_oldest(frame: int): boolean {
    let owner: _Atlas | null = null;
    let oldest: _Sheet | null = null;
    for (const atlas of this._atlases.values()) {
      const stale: _Sheet | null = atlas.find_stale(frame);
      if (stale === null || (oldest !== null && oldest.wanted_frame <= stale.wanted_frame)) continue;
      owner = atlas;
      oldest = stale;
    }
    if (owner !== null) owner.drop(oldest as _Sheet);
    return owner !== null;
  }
}
