import { log } from 'fastr';
import { job } from 'fastr/jobs';

export default job(import.meta.url, (since) => log.info(`Ping ${since} waited ${Date.now() - since} ms`));
