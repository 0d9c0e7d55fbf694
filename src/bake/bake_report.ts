/** What one bake has to tell the user. */
export class _BakeReport extends RefCounted {
  error_message: string = '';
  warnings: PackedStringArray = PackedStringArray();
  source_name: string = 'the scene';

  /** Keeps the first failure: later ones follow from it. */
  fail(reason: string): void {
    if (!this.has_failed()) this.error_message = `Cannot bake ${this.source_name}: ${reason}`;
  }

  has_failed(): boolean {
    return this.error_message !== '';
  }

  warn(warning: string): void {
    if (!this.warnings.has(warning)) this.warnings.append(warning);
  }
}
