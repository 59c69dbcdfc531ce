import { fileURLToPath } from 'node:url';

export const port = Number(process.env.PORT);
export const views = fileURLToPath(new URL('../workload/views', import.meta.url));
export const publicFolder = process.env.BENCH_PUBLIC;
