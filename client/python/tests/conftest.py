from contextlib import closing

import pytest
from games import merge
from servers import PATIENCE, Relay, Server

import parley


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def other_server():
    with Server() as running:
        yield running


@pytest.fixture
def game():
    return merge()


@pytest.fixture
def client(server):
    with parley.Client(server.address, timeout=PATIENCE) as direct:
        yield direct


@pytest.fixture
def relay(server):
    with closing(Relay(server.port)) as running:
        yield running


@pytest.fixture
def relayed(relay):
    with parley.Client(relay.address, timeout=PATIENCE) as indirect:
        yield indirect
