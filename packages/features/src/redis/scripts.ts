// Format 1 keeps everything in one hash, so that eviction or a flush takes all of it or none, and then a new epoch
// begins. Redis outlives a release, so a new format needs a new key.
//
//   epoch, sequence   the newest position
//   run               the run_id of the server on which the epoch began
//   oldest, bytes     where pruning goes on, and what the messages weigh
//   floor             the newest message that went for its age or for memory
//   m:SEQUENCE        "EPOCH SEQUENCE CHANNEL\nPAYLOAD", as it is published; the channel is a JSON string
//   i:SEQUENCE        "EXPIRES BYTES PREVIOUS CHANNEL"
//   n:SEQUENCE        the channel's next message
//   c:CHANNEL         "FIRST LAST COUNT TRIMMED": TRIMMED is the newest that made room for later ones
//
// Each script takes the hash as its first key, and a candidate for a new epoch as its first argument.
const SHARED = `
local MESSAGES_A_CHANNEL, LIFE_MS, MOST_BYTES, BOOKKEEPING_BYTES = 1000, 300000, 32 * 1024 * 1024, 256
local PRUNING_STEPS = 5000

-- Redis does not say which command an ACL has refused.
local function call(command, ...)
  local reply = redis.pcall(command, ...)
  if type(reply) == 'table' and reply.err then error(command .. ' failed: ' .. reply.err, 0) end
  return reply
end

local key, time = KEYS[1], call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)
local function get(field) return call('HGET', key, field) end
local function set(...) call('HSET', key, ...) end

local saved = call('HMGET', key, 'epoch', 'sequence', 'oldest', 'floor', 'bytes')
local epoch, sequence = saved[1] or ARGV[1], tonumber(saved[2] or 0)
local oldest, floor, bytes = tonumber(saved[3] or 1), tonumber(saved[4] or 0), tonumber(saved[5] or 0)

local function runId()
  local info = redis.pcall('INFO', 'server')
  return type(info) == 'string' and info:match('run_id:(%w+)') or ''
end

local function readChannel(name)
  local first, last, count, trimmed = (get('c:' .. name) or '0 0 0 0'):match('(%d+) (%d+) (%d+) (%d+)')
  return { first = tonumber(first), last = tonumber(last), count = tonumber(count), trimmed = tonumber(trimmed) }
end

local function writeChannel(name, c)
  if c.count == 0 then return call('HDEL', key, 'c:' .. name) end
  set('c:' .. name, string.format('%d %d %d %d', c.first, c.last, c.count, c.trimmed))
end

local function dropFirst(c)
  local first = c.first
  bytes = bytes - get('i:' .. first):match('%d+ (%d+)')
  c.first, c.count = tonumber(get('n:' .. first) or 0), c.count - 1
  call('HDEL', key, 'm:' .. first, 'i:' .. first, 'n:' .. first)
  return first
end

local function pruneAndSave()
  for _ = 1, PRUNING_STEPS do
    if oldest > sequence then break end
    local info = get('i:' .. oldest)
    if info then
      local expires, name = info:match('(%d+) %d+ %d+ (.*)')
      if tonumber(expires) > now and bytes <= MOST_BYTES then break end
      local c = readChannel(name)
      floor = dropFirst(c)
      writeChannel(name, c)
    end
    oldest = oldest + 1
  end
  set('epoch', epoch, 'sequence', sequence, 'oldest', oldest, 'floor', floor, 'bytes', bytes)
  if not saved[1] then set('run', runId()) end
end
`;

export const SCRIPTS = {
  // Publishes the position on the topic ARGV[2]. A server that has restarted, or taken over, may have lost the last
  // messages and would use their numbers again, so it starts a new epoch.
  announce: `${SHARED}
if saved[1] and get('run') ~= runId() then
  call('UNLINK', key)
  saved, epoch, sequence, oldest, floor, bytes = {}, ARGV[1], 0, 1, 0, 0
end
pruneAndSave()
call('PUBLISH', ARGV[2], epoch .. ' ' .. sequence)`,

  // Stores and publishes in one step. KEYS[2] remembers that, in case the confirmation is lost and it comes again.
  append: `${SHARED}
local topic, name, payload = ARGV[2], ARGV[3], ARGV[4]
if not call('SET', KEYS[2], '', 'NX', 'PX', 15000) then return end
sequence = sequence + 1
local text, c = epoch .. ' ' .. sequence .. ' ' .. name .. '\\n' .. payload, readChannel(name)
local weight = #text + BOOKKEEPING_BYTES
set('m:' .. sequence, text, 'i:' .. sequence, string.format('%d %d %d ', now + LIFE_MS, weight, c.last) .. name)
if c.count == 0 then c.first = sequence else set('n:' .. c.last, sequence) end
c.last, c.count, bytes = sequence, c.count + 1, bytes + weight
if c.count > MESSAGES_A_CHANNEL then c.trimmed = dropFirst(c) end
writeChannel(name, c)
pruneAndSave()
call('PUBLISH', topic, text)`,

  // Gives the position and, if none has gone, the messages that the channels ARGV[4…] have had since ARGV[2], ARGV[3].
  readHistory: `${SHARED}
pruneAndSave()
local position, after, messages = epoch .. ' ' .. sequence, tonumber(ARGV[3]), {}
if ARGV[2] ~= epoch or after > sequence or after < floor then return { position } end
for index = 4, #ARGV do
  local c = readChannel(ARGV[index])
  if after < c.trimmed then return { position } end
  local at = c.last
  while at > after do
    messages[#messages + 1] = get('m:' .. at)
    at = tonumber(get('i:' .. at):match('%d+ %d+ (%d+)'))
  end
end
return { position, messages }`,
};
