import { _RenderInfo } from './render_info';

/** The figures of all crowds together, in the debugger's Monitors tab. They are there while any crowd is. */
export class _Monitors extends RefCounted {
  infos: _RenderInfo[] = [];
  _ids: string[] = [];
  _levels: int = 0;

  add(info: _RenderInfo): void {
    if (this.infos.is_empty()) {
      this._show('Instances Drawn', _RenderInfo.INSTANCES, -1);
      this._show('Instances Occluded', _RenderInfo.OCCLUDED, -1);
      this._show('Shadows Drawn', _RenderInfo.SHADOWS, -1);
      this._show('Poses Evaluated', _RenderInfo.POSES, -1);
      this._show('Bytes Uploaded', _RenderInfo.UPLOADED_BYTES, -1);
      this._show('Video Memory', _RenderInfo.VIDEO_MEMORY, -1);
      this._show('Impostors Drawn', _RenderInfo.IMPOSTORS, -1);
      this._show('Points Drawn', _RenderInfo.POINTS, -1);
      this._show('Impostor Memory', _RenderInfo.IMPOSTOR_MEMORY, -1);
    }
    this.infos.append(info);
    for (const level of range(this._levels, info.level_count))
      this._show(`Instances at LOD ${level}`, _RenderInfo.INSTANCES, level);
    this._levels = maxi(this._levels, info.level_count);
  }

  remove(info: _RenderInfo): void {
    this.infos.erase(info);
    if (!this.infos.is_empty()) return;
    for (const id of this._ids) if (Performance.has_custom_monitor(id)) Performance.remove_custom_monitor(id);
    this._ids.clear();
    this._levels = 0;
  }

  _show(title: string, figure: int, level: int): void {
    const id: string = `Gat Crowds/${title}`;
    const type: int = _RenderInfo.SIZES.has(figure)
      ? Performance.MONITOR_TYPE_MEMORY
      : Performance.MONITOR_TYPE_QUANTITY;
    if (!Performance.has_custom_monitor(id)) Performance.add_custom_monitor(id, this._sum, [figure, level], type);
    this._ids.append(id);
  }

  _sum(figure: int, level: int): int {
    let total: int = 0;
    for (const info of this.infos) total += info.find(figure, level);
    return total;
  }
}
