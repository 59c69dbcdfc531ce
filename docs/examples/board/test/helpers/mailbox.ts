import { sentMail } from 'fastr/mail';

export async function mailTo(address: string) {
  return (await sentMail()).filter(({ to }) => to === address);
}

/** The token in the latest link that was mailed to `address`. */
export async function tokenMailedTo(address: string) {
  const tokens = (await mailTo(address)).flatMap(({ text }) => text?.match(/(?<=\?token=)\S+/) ?? []);
  if (tokens.length === 0) throw new Error(`No link was mailed to ${address}.`);
  return tokens[tokens.length - 1];
}
