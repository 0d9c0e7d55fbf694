export const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
export const figure = (value: number): string => (Math.abs(value) >= 100 ? whole(value) : value.toPrecision(3));
export const times = (ratio: number): string => `${figure(ratio)}x`;
export const percent = (share: number): string => `${(share * 100).toFixed(1)}%`;
export const milliseconds = (value: number): string => `${figure(value)} ms`;
export const megabytes = (bytes: number): string => `${figure(bytes / 1e6)} MB`;
