//! HTTP: connections, and the routes.

mod answer;
mod api;
mod events;
mod guard;
mod metrics;
mod page;

use std::{
    sync::{Arc, Mutex, atomic::AtomicBool},
    time::{Duration, Instant},
};

use axum::{
    Router,
    http::{Request, StatusCode},
    middleware::from_fn_with_state,
    routing::{any, get},
};
use hyper::{
    server::conn::http1,
    service::{Service as _, service_fn},
};
use hyper_util::{rt::TokioIo, service::TowerToHyperService};
use tokio::{
    io::{self, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt},
    net::{TcpListener, TcpStream},
    sync::Semaphore,
    time::timeout,
};

use self::answer::Rejection;
use crate::{
    Service,
    access::{Access, Permit, Permits, Rate, accept},
    arrival::{Arrivals, Pulse, TimedReader},
    hub::Hub,
    lock,
    service::Sender,
};

const MOST_CONNECTIONS: usize = 512;
/// The most of those that stream events, so that pages leave room for cues.
const MOST_STREAMS: usize = 128;
/// The most that are being told why they are closed. Any more are closed without a word.
const MOST_TURNED_AWAY: usize = 64;
/// A connection is closed after this long without a proper request, or without reading its events.
const IDLE: Duration = Duration::from_secs(60);
/// The most bytes in a request's line and headers.
const LONGEST_HEAD: usize = 16 * 1024;
const REQUESTS_A_SECOND: u32 = 1000;

/// What every handler can reach.
struct Site {
    hub: Arc<Hub>,
    access: Arc<Access>,
    rate: Rate,
    streams: Arc<Semaphore>,
    machine_name: String,
}

/// A connection. Each of its requests has it as an extension.
struct Client {
    sender: Sender,
    permit: Permit,
    /// Its last password was right, so others' wrong guesses from its address do not slow it.
    is_trusted: AtomicBool,
    /// When the bytes came that were read last.
    received: Arc<Mutex<Instant>>,
}

/// The guard covers every route here. A path of two or more words under `/api/` is an order, as any name may be served.
fn routes(site: Arc<Site>) -> Router {
    Router::new()
        .route("/", get(page::index))
        .route("/page/{file}", get(page::file))
        .route("/page/all/{*order}", any(api::order))
        .route("/metrics", get(metrics::all))
        .route("/api/status", get(api::status))
        .route("/api/events", get(events::stream))
        .route("/api/{*order}", any(api::order))
        .fallback(async || Rejection::new(StatusCode::NOT_FOUND, "there is no such page"))
        .method_not_allowed_fallback(async || {
            Rejection::new(StatusCode::METHOD_NOT_ALLOWED, "this is read by GET")
        })
        .layer(from_fn_with_state(site.clone(), guard::check))
        .with_state(site)
}

pub async fn serve(listener: TcpListener, hub: Arc<Hub>, access: Arc<Access>) {
    let _vital = hub.vitals.guard("HTTP");
    let pulse = Pulse::start(&hub.clock);
    let site = Arc::new(Site {
        hub: hub.clone(),
        access,
        rate: Rate::new(REQUESTS_A_SECOND),
        streams: Semaphore::new(MOST_STREAMS).into(),
        machine_name: gethostname::gethostname().to_string_lossy().to_lowercase(),
    });
    let (routes, permits) = (routes(site.clone()), Permits::new(MOST_CONNECTIONS, IDLE));
    let turned_away = Arc::new(Semaphore::new(MOST_TURNED_AWAY));
    let mut arrivals = Arrivals::new(&pulse);
    loop {
        let (stream, sender, connected) =
            accept(&listener, Service::Http, &mut arrivals, &permits).await;
        let rejection = if !site.access.allows(sender) {
            Rejection::new(StatusCode::FORBIDDEN, "this address is not allowed")
        } else if let Some(permit) = permits.take(sender) {
            let (reader, writer) = stream.into_split();
            let reader = TimedReader::new(reader, &pulse, connected);
            let received = reader.received.clone();
            let client = Client { sender, permit, is_trusted: false.into(), received };
            tokio::spawn(converse(io::join(reader, writer), client.into(), routes.clone()));
            continue;
        } else {
            Rejection::new(StatusCode::TOO_MANY_REQUESTS, "there are too many connections")
        };
        site.hub.log.refusal(sender, &rejection);
        if let Ok(permit) = turned_away.clone().try_acquire_owned() {
            tokio::spawn(async move {
                let _ = timeout(Duration::from_secs(1), turn_away(stream, rejection)).await;
                drop(permit);
            });
        }
    }
}

async fn converse(
    stream: impl AsyncRead + AsyncWrite + Unpin,
    client: Arc<Client>,
    routes: Router,
) {
    let routes = TowerToHyperService::new(routes);
    let service = service_fn(|mut request: Request<_>| {
        request.extensions_mut().insert(client.clone());
        request.extensions_mut().insert(*lock(&client.received));
        routes.call(request)
    });
    let mut builder = http1::Builder::new();
    // A script may send its cue and leave at once.
    builder.half_close(true).max_buf_size(LONGEST_HEAD);
    client.permit.hold(builder.serve_connection(TokioIo::new(stream), service)).await;
}

async fn turn_away(mut stream: TcpStream, rejection: Rejection) -> io::Result<()> {
    stream.write_all(rejection.last_words().as_bytes()).await?;
    stream.shutdown().await?;
    // Closing on an unread request would reset the connection, and the answer with it.
    io::copy(&mut stream.take(LONGEST_HEAD as u64), &mut io::sink()).await.map(drop)
}
