/** The kernel's messages about vertex animation. See protocol.ts. */
export class _VatProtocol extends RefCounted {}

export namespace _VatProtocol {
  export const VAT_TASK: int = 1;
}
