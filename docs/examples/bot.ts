// A bot in its own process. The server holds the bars and runs the indicator; the bot only decides.
//
//     WICKWORK_URL=http://127.0.0.1:8080 WICKWORK_TOKEN=... npx node docs/examples/bot.ts AAPL SPX
import { connect } from '@wickwork/sdk/client';

const wickwork = connect({
  url: process.env.WICKWORK_URL ?? 'http://127.0.0.1:8080',
  token: process.env.WICKWORK_TOKEN,
});

for (const symbol of process.argv.slice(2)) {
  const { name, dates, outputs } = await wickwork.run('SMOOTH_RSI', { symbol }, { period: 14 });
  const last = dates.length - 1;
  const value = outputs.value[last];
  const advice = value < 30 ? 'buy' : value > 70 ? 'sell' : 'wait';
  // This is where a real bot would send an order to its broker.
  console.log(
    `${new Date(dates[last]).toISOString().slice(0, 10)} ${symbol}: ${name} is ${value.toFixed(1)}, so ${advice}`,
  );
}
