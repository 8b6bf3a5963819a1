// Trip asks Punctual for the best way to the airport, and follows the policy.
package main

//go:generate ./generate.sh

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"math"
	"slices"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/status"

	pb "example.com/trip/punctual/v1"
)

// A busy server refuses a call before it starts, so gRPC itself can retry it.
// Behind HAProxy, the refusal of a large request may arrive as CANCELLED.
const retries = `{"methodConfig": [{"name": [{"service": "punctual.v1.SolverService"}],
  "retryPolicy": {"maxAttempts": 5, "initialBackoff": "0.1s", "maxBackoff": "2s",
    "backoffMultiplier": 2,
    "retryableStatusCodes": ["UNAVAILABLE", "CANCELLED"]}}]}`

// gRPC retries only a request that fits in its buffer, 256 KiB by default. The server takes up to 64 MiB.
const retryBufferBytes = 65 << 20

// road returns an edge whose duration is one of the equally likely minutes.
func road(source, target string, minutes ...float64) *pb.Routing_Edge {
	samples := &pb.Distribution_Samples_{Samples: &pb.Distribution_Samples{Values: minutes}}
	return &pb.Routing_Edge{Source: source, Target: target, Duration: &pb.Distribution{Law: samples}}
}

// policy holds the row of each node.
type policy map[string]*pb.RoutingPolicy_Row

// edge returns the index of the edge to take, or nil if there is none.
func (p policy) edge(node string, stepsLeft int32) *int32 {
	row, ok := p[node]
	if !ok {
		return nil
	}
	// Runs ascend without gaps, and the last also serves for more time.
	edge := row.LateEdge
	for _, run := range row.Runs {
		if run.FirstStep <= stepsLeft {
			edge = run.Edge
		}
	}
	return edge
}

// solve returns a complete answer or an error.
func solve(ctx context.Context, client pb.SolverServiceClient, trip *pb.Routing) (*pb.Summary, policy, error) {
	stream, err := client.Solve(ctx, &pb.SolveRequest{Problem: &pb.SolveRequest_Routing{Routing: trip}})
	if err != nil {
		return nil, nil, err
	}
	var summary *pb.Summary
	var chunks int64
	rows := policy{}
	for {
		response, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, nil, err
		}
		switch kind := response.Kind.(type) {
		case *pb.SolveResponse_Progress:
			log.Printf("%v %.0f%%", kind.Progress.Phase, 100*kind.Progress.Fraction)
		case *pb.SolveResponse_Summary:
			summary = kind.Summary
		case *pb.SolveResponse_Chunk:
			chunks++
			for _, row := range kind.Chunk.GetRoutingPolicy().GetRows() {
				if first, ok := rows[row.Node]; ok { // A long row continues in the next chunk.
					first.Runs = append(first.Runs, row.Runs...)
				} else {
					rows[row.Node] = row
				}
			}
		}
	}
	if summary == nil || chunks != summary.GetTables().GetChunkCount() {
		return nil, nil, errors.New("the stream was cut")
	}
	return summary, rows, nil
}

func run(address string, deadline float64, timeout time.Duration, copies int) error {
	connection, err := grpc.NewClient(address,
		grpc.WithTransportCredentials(insecure.NewCredentials()),
		grpc.WithDefaultServiceConfig(retries),
		grpc.WithDefaultCallOptions(grpc.MaxRetryRPCBufferSize(retryBufferBytes)))
	if err != nil {
		return err
	}
	defer connection.Close()
	ctx, cancel := context.WithTimeout(context.Background(), timeout)
	defer cancel()

	trip := &pb.Routing{
		Edges: []*pb.Routing_Edge{
			road("Hotel", "Bridge", 10, 20),
			road("Bridge", "Airport", 10, 40),
			road("Bridge", "Ring Road", 10),
			road("Ring Road", "Airport", 15),
		},
		Start:       &pb.Routing_Origin{Origin: "Hotel"},
		Destination: "Airport",
		Goal:        &pb.Routing_Deadline{Deadline: deadline},
	}
	for _, edge := range trip.Edges {
		samples := edge.Duration.GetSamples()
		samples.Values = slices.Repeat(samples.Values, max(copies, 0))
	}
	summary, rows, err := solve(ctx, pb.NewSolverServiceClient(connection), trip)
	if err != nil {
		return err
	}
	fmt.Printf("Chance on time: %.2f\n", summary.GetValue())

	node, left := trip.GetOrigin(), deadline
	for node != trip.Destination {
		index := rows.edge(node, int32(math.Floor(left/summary.Grid.GetStep()+1e-9)))
		if index == nil {
			return fmt.Errorf("no route from %s", node)
		}
		edge := trip.Edges[*index]
		fmt.Printf("%s, %g left: go to %s\n", node, left, edge.Target)
		// A real traveller reads the clock. Here each road takes its first sample.
		node, left = edge.Target, left-edge.Duration.GetSamples().Values[0]
	}
	fmt.Printf("%s, %g left\n", node, left)
	return nil
}

func main() {
	address := flag.String("server", "127.0.0.1:50051", "the server's address")
	deadline := flag.Float64("deadline", 40, "the minutes until the flight closes")
	timeout := flag.Duration("timeout", 10*time.Second, "how long to wait for the answer")
	copies := flag.Int("copies", 1, "how often to repeat each sample, to try a large request")
	flag.Parse()
	log.SetFlags(0)
	if err := run(*address, *deadline, *timeout, *copies); err != nil {
		failure := status.Convert(err)
		log.Fatalf("%v: %s", failure.Code(), failure.Message())
	}
}
